package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A folder's script must follow its failure from another place, with no dgrun. */
class ReproTest extends ToySuite {
  private static final String MAIN = "int main(void) {";

  static Stream<Arguments> failures() {
    return Stream.of(
        arguments("error.c", "int main(void) { return BAD; }", "BAD", "0"),
        arguments(
            "header.c",
            "#include \"absent.h\"\n#include \"../include/lib.h\"\nint main(void) { return ZERO; }",
            "#include \"absent.h\"",
            ""),
        arguments("status.c", "int main(void) { return 7; }", "7", "0"),
        arguments(
            "should.c",
            "// { dg-shouldfail \"\" }\nint main(void) { return 0; }",
            "return 0",
            "return 3"),
        arguments("exit.c", "// { dg-exit 3 }\nint main(void) { return 7; }", "7", "3"),
        arguments(
            "signal.c",
            "// { dg-exit SIGABRT }\nvoid abort(void);\nint main(void) { return 7; }",
            "return 7",
            "abort()"),
        arguments("accepted_neg.c", "int main(void) { return 0; }", "return 0", "return none"),
        arguments(
            "lost.c",
            "// { dg-do compile }\nint a = 1; // { dg-error \"\\\\mundeclared\" }",
            "int a = 1;",
            "\nint a = b;"),
        arguments(
            "twice.c",
            "// { dg-do compile }\n#error no // { dg-error \"no\" }\n#error no",
            "\n#error no\n",
            "\n"),
        arguments(
            "output.c",
            "// { dg-output \"a.b\" }\nint puts(const char*);\n" + MAIN + " puts(\"a\\nc\"); }",
            "nc\"",
            "nb\""),
        arguments(
            "scan.c",
            "// { dg-do compile }\nint one;\n// { dg-final { scan-assembler-times {two:} 1 } }",
            "one",
            "two"),
        arguments(
            "sanitized.c",
            "// { dg-options -fsanitize=undefined }\nvolatile int n = 40;\n"
                + MAIN
                + " n = 1 << n; }",
            "40",
            "4"),
        arguments(
            "Throws.java",
            "class Throws { public static void main(String[] a) { \"\".substring(1); } }",
            "(1)",
            "(0)"),
        arguments(
            "Lost.java",
            "// { dg-do compile }\nclass Lost { int a = 1; } // { dg-error \"symbol: +variable b\" }",
            "= 1",
            "= b"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("failures")
  void followsAFailure(String name, String text, String wrong, String right) {
    Disk.replace(folder.resolve("include/lib.h"), "#define ZERO 0\n");
    project.add(name, text);
    Path moved = repro(name);
    assertThat(script(moved)).isEqualTo(1);
    edit(moved, name, wrong, right);
    assertThat(script(moved)).isZero();
  }

  @Test
  void bringsTheSupportSourcesAndTheDataAndTellsAnotherFailureApart() {
    project.add("util/two.c", "int two(void) { return 3; }").add("data/in.txt", "x");
    project.add(
        "it's $a.c",
        "#include <assert.h>\n#include <stdio.h>\nint two(void);",
        MAIN + " assert(two() == 2); assert(getc(fopen(\"in.txt\", \"r\")) == 'x'); }");
    Path moved = repro("it's $a.c");
    edit(moved, "two.c", "3", "2");
    assertThat(script(moved)).isZero();
    edit(moved, "in.txt", "x", "y");
    assertThat(script(moved)).isEqualTo(2);
  }

  @Test
  void takesTheFailingOptionsOfASuiteWithTcl() {
    driver(
        "toy.dg/dg.exp", "foreach n {1 2 3} { dg-runtest [glob $srcdir/$subdir/*.c] -DN=$n {} }");
    project.add("toy.dg/a.c", "// { dg-do run }", MAIN + " return N == 2; }");
    assertThat(runtest().console())
        .containsPattern("repro:  RUNTESTFLAGS=.* dgrun repro .*toy.dg/a.c");
    assertThat(runtest(Map.of("MAKELEVEL", "2")).console())
        .contains("again:  cd " + folder + " && ", "repro:  cd " + folder + " && RUNTESTFLAGS=");
    Disk.deleteTree(project.output);
    Path moved = repro("--tool=toy", "toy.dg/a.c");
    assertThat(Text.read(moved.resolve("run.sh")))
        .contains("-DN=2")
        .doesNotContain("-DN=1", "-DN=3");
    assertThat(script(moved)).isEqualTo(1);
    edit(moved, "a.c", "== 2", "== 4");
    assertThat(script(moved)).isZero();
  }

  @Test
  void anotherCompilerIsNotSentToTheFirstOnesParts() {
    String own = project.script("own-cc", "unset GCC_EXEC_PREFIX", "exec gcc -DN=1 \"$@\"");
    project.add("a.c", "#ifndef N", "#define N 0", "#endif", MAIN + " return N; }");
    Path moved = repro("--cc", own, "--env", "GCC_EXEC_PREFIX=/absent/", "a.c");
    Command again = Command.of(moved + "/run.sh");
    assertThat(script(moved)).isEqualTo(1);
    assertThat(Processes.run(again.withEnvironment(Map.of("REPRO_COMPILER", "gcc"))).text())
        .endsWith("It is gone.\n");
  }

  @Test
  void holdsNoSecret() {
    Disk.replace(folder.resolve(".netrc"), "sesame-3");
    project.add(
        "a.c",
        "#include <stdio.h>",
        MAIN + " fopen(\"" + folder + "/.netrc\", \"r\"); return 1; }");
    Project.Run run =
        Cli.LAUNCHER.dgrun(
            folder,
            Map.of("CI_TOKEN", "sesame-1", "OTHER", "sesame-4"),
            "repro",
            "--srcdir=suite",
            "--outdir=out",
            "--flags=-DK=sesame-1",
            "--env=DB_PASSWORD=sesame-2",
            "a.c");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(run.console()).contains(".netrc, which is not in its folder");
    assertThat(files(project.output).values())
        .noneMatch(file -> Text.read(file).contains("sesame"));
  }

  @Test
  void saysWhyThereIsNoFolderAndLosesNothing() {
    project
        .add("good.c", MAIN + "}")
        .add("odd.c", "// { dg-frob }")
        .add("bad.c", MAIN + " return 1; }");
    assertThat(project.goal("repro", "good.c").console()).contains("there is no failure to show");
    assertThat(project.goal("repro", "odd.c").console())
        .contains("a script cannot show", "dg-frob");
    assertThat(project.output).doesNotExist();
    assertThat(project.goal("repro", "bad.c").exitCode()).isZero();
    assertThat(project.goal("repro", "bad.c").exitCode()).isZero();
    edit(project.output, "bad.c", "1", "2");
    assertThat(project.goal("repro", "bad.c").console()).contains("holds files that would be lost");
  }

  /** The suite is then gone. */
  private Path repro(String... arguments) {
    Project.needs("strace");
    Project.Run run = project.goal("repro", arguments);
    assertThat(run.exitCode()).as(run.console()).isZero();
    Disk.deleteTree(project.suite);
    Disk.deleteTree(folder.resolve("include"));
    Path moved = folder.resolve("moved here");
    Disk.move(project.output, moved);
    return moved;
  }

  private static int script(Path place) {
    return ((Exit.Status) Processes.run(Command.of(place + "/run.sh")).exit()).code();
  }

  private static Map<String, Path> files(Path place) {
    return FileTree.list(place, any -> true, any -> true);
  }

  private static void edit(Path place, String name, String wrong, String right) {
    Path file =
        files(place).values().stream().filter(one -> one.endsWith(name)).findFirst().orElseThrow();
    assertThat(Text.read(file)).contains(wrong);
    Disk.replace(file, Text.read(file).replace(wrong, right));
  }
}
