package io.github.dgrun.internal.format.directives.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Suites with lit's keywords. */
class LitTest extends ProjectTest {

  private static final String LIT = "/usr/lib/llvm-14/build/utils/lit/lit.py";

  LitTest() {
    super("bash", "g++", "FileCheck-14");
  }

  private Map<String, String> verdicts() {
    Map<String, String> last = new TreeMap<>();
    project.results().forEach(line -> last.putIfAbsent(line.split(":? ")[1], "PASS"));
    project.results().stream()
        .filter(line -> !line.startsWith("PASS"))
        .forEach(
            line ->
                last.merge(
                    line.split(":? ")[1],
                    line.split(":")[0],
                    (old, now) -> old.equals("PASS") ? now : old));
    return last;
  }

  @Test
  void aFailureNamesItsLineAndShowsOnlyItsOutput() {
    project.add("lit.cfg", "");
    project.add(
        "a.test",
        "RUN: echo first",
        "RUN: echo wrong | \\",
        "RUN:   FileCheck %s",
        "RUN: touch %S/reached",
        "CHECK: right");

    Project.Run run = project.check();

    assertThat(project.results()).containsExactly("FAIL: a.test RUN lines");
    assertThat(run.console())
        .contains("a.test:2: the command exited with status 1", "expected string not found")
        .doesNotContain("first");
    assertThat(project.suite.resolve("reached")).doesNotExist();
  }

  @Test
  void aPathStaysText() {
    project.add("lit.cfg", "");
    project.add(
        "it's $(false) \"a\" 100%t.test",
        "RUN: cp %s %t && cmp \"%s\" '%t' && cmp '%s' \"%t\" && test -d %S");

    assertThat(project.check().exitCode()).isZero();
  }

  @Test
  void whatIsNotKnownIsUnresolved() {
    project.add("lit.cfg", "config.substitutions.append(('%tool', tool))");
    project.add(
        "python/lit.local.cfg",
        "if not 'X86' in config.root.targets:",
        "    config.unsupported = True");
    Map<String, String> causes =
        Map.of(
            "feature.test", "UNSUPPORTED: frob¶RUN: true¶line 1: unknown feature frob",
            "name.test", "RUN: true¶RUN: ! %clang %s¶line 2: unknown substitution %clang",
            "prefix.test", "RUN: ! %tool¶line 1: unknown substitution %tool",
            "program.test",
                "RUN: ! no-such-program 2>/dev/null¶there is no program no-such-program",
            "xfail.test", "XFAIL: *¶RUN: ./absent¶not for a reason that is surely its own",
            "open.test", "RUN: true \\¶line 1: this RUN: ends in a backslash",
            "misspelt.c", "// RUN true¶it has no RUN: line",
            "python/a.test", "RUN: true¶lit.local.cfg:1: dgrun does not run this Python");
    causes.forEach(
        (name, text) -> project.add(name, text.substring(0, text.lastIndexOf('¶')).split("¶")));

    project.check();

    assertThat(verdicts())
        .hasSameSizeAs(causes)
        .allSatisfy((name, verdict) -> assertThat(verdict).isEqualTo("UNRESOLVED"));
    causes
        .values()
        .forEach(
            text ->
                assertThat(project.report("dgrun.log"))
                    .contains(text.substring(text.lastIndexOf('¶') + 1)));

    project.add(
        "dgrun.toml",
        "[lit]",
        "absent-features = ['frob']",
        "substitutions = { '%clang' = 'false', '%tool' = '%clang' }",
        "folders = { python = 'true' }");
    assertThat(project.check("feature.test", "name.test", "prefix.test", "python").exitCode())
        .isZero();
  }

  @Test
  void additionalFlagsAreJoinedByOneBlank() {
    project.add("lit.cfg.py", "").add("support/test_macros.h", "");
    project.add(
        "flags.sh.cpp",
        "// ADDITIONAL_COMPILE_FLAGS: -DA,  -DB,",
        "// ADDITIONAL_COMPILE_FLAGS: -DC",
        "// RUN: echo \"%{compile_flags}\" | grep -e '-DA -DB -DC'");
    assertThat(project.check().exitCode()).isZero();
  }

  @Test
  void theNamesOfLibcxxSayWhatMustHappen() {
    String good = "int main(int, char**) { return 0; }";
    project.add("lit.cfg.py", "").add("support/test_macros.h", "#define FROM_SUPPORT 1");
    project.add(
        "ok.pass.cpp",
        "// ADDITIONAL_COMPILE_FLAGS: -DA=1, -DB=2",
        "// FILE_DEPENDENCIES: data/in.txt",
        "#include \"test_macros.h\"",
        "#include <stdio.h>",
        "int main(int, char**) { return A + FROM_SUPPORT != B || !fopen(\"in.txt\", \"r\"); }");
    project.add("data/in.txt", "");
    project.add("ok.compile.fail.cpp", "int i = \"\";").add("bad.compile.fail.cpp", good);
    project
        .add("ok.link.fail.cpp", "void absent(); int main(int, char**) { absent(); }")
        .add("bad.link.fail.cpp", "int i = \"\";");
    project
        .add("bad.pass.cpp", "int main(int, char**) { return 1; }")
        .add("bad.compile.pass.cpp", "void f() { int unused; }");
    project
        .add("xfail.pass.cpp", "// XFAIL: gcc", "int main(int, char**) { return 1; }")
        .add("xpass.pass.cpp", "// XFAIL: *", good);
    project
        .add("header.pass.cpp", "// XFAIL: *", "#include <absent>")
        .add("old.pass.cpp", "// REQUIRES: c++03 || c++11", good);
    project.add("skipped.verify.cpp", "int i = \"\"; // expected-error {{}}");

    Project.Run run = project.check("--cxx=g++");

    Map<String, String> byStart =
        Map.of(
            "ok",
            "PASS",
            "bad",
            "FAIL",
            "xfail",
            "XFAIL",
            "xpass",
            "XPASS",
            "header",
            "UNRESOLVED",
            "old",
            "UNSUPPORTED",
            "skipped",
            "UNSUPPORTED");
    assertThat(verdicts())
        .hasSize(12)
        .allSatisfy(
            (name, verdict) ->
                assertThat(verdict).as(name).isEqualTo(byStart.get(name.split("\\.")[0])));
    assertThat(run.console()).contains("Testing libstdc++ with gcc-");
  }

  @Test
  void clangJudgesItsOwnComments() {
    Project.needs("clang++");
    project.add("a.verify.cpp", "int i = \"\"; // expected-error {{cannot initialize}}");
    project.add("b.verify.cpp", "int i = 1; // expected-error {{cannot initialize}}");

    project.check("--cxx=clang++", "--bless");

    assertThat(verdicts()).isEqualTo(Map.of("a.verify.cpp", "PASS", "b.verify.cpp", "FAIL"));
    assertThat(Text.read(project.suite.resolve("b.verify.cpp"))).doesNotContain("dg-");
    project.add("c.verify.cpp", "// XFAIL: *", "#include <absent> // expected-error {{other}}");
    project.add("d.verify.cpp", "// XFAIL: *", "int i = 1; // expected-error {{other}}");
    project.check("--cxx=clang++");
    assertThat(verdicts())
        .containsEntry("c.verify.cpp", "UNRESOLVED")
        .containsEntry("d.verify.cpp", "XFAIL");
  }

  @Test
  void anIncrementalRunSeesWhatACommandReads() {
    Project.needs("strace");
    project
        .add("lit.cfg", "")
        .add("a.test", "RUN: grep yes %S/Inputs/answer")
        .add("Inputs/answer", "yes");
    project.check("--incremental");
    assertThat(project.check("--incremental").console()).contains("of 1 test; 0 to run");

    assertThat(project.add("Inputs/answer", "no").check("--incremental").exitCode()).isOne();
  }

  @Test
  void generatedTestsGetTheVerdictsOfLit() {
    Project.needs(LIT);
    Random random = new Random(Long.parseLong(System.getenv().getOrDefault("DGRUN_SEED", "1")));
    Function<String, String> pick =
        choices -> choices.split("¦", -1)[random.nextInt(choices.split("¦", -1).length)];
    project.add(
        "lit.cfg",
        "import lit.formats",
        "config.name, config.suffixes, config.test_format = 'twin', ['.test'], lit.formats.ShTest(True)",
        "config.test_exec_root = '" + folder + "/lit'",
        "config.environment['PATH'] += ':/usr/lib/llvm-14/bin'",
        "config.available_features.update(['on', 'v=1.2'])",
        "config.substitutions.append(('%say', 'echo said'))");
    project.add(
        "dgrun.toml",
        "[lit]",
        "features = ['on', 'v=1.2']",
        "absent-features = ['*']",
        "substitutions = { '%say' = 'echo said' }");
    project.add(
        "no/lit.local.cfg",
        "if 'on' in config.available_features and not 'off' in config.available_features:  # why",
        "  config.unsupported = True");
    project.add(
        "more/lit.local.cfg",
        "if 'off' in config.available_features:",
        "  config.unsupported = True",
        "else:",
        "  config.available_features.add('off')");
    for (int n = 0;
        n < Integer.parseInt(System.getenv().getOrDefault("DGRUN_SUITES", "150"));
        n++) {
      List<String> lines = new ArrayList<>(List.of("# RUN: true"));
      for (int count = random.nextInt(5); count > 0; count--) {
        lines.add(
            random.nextInt(3) == 0
                ? pick.apply("// XFAIL: ¦; REQUIRES: ¦UNSUPPORTED: ")
                    + expression(pick, 2)
                    + pick.apply("¦¦, " + expression(pick, 1))
                : pick.apply(
                    "RUN: false¦RUN: not false¦RUN: false | true¦RUN: %say | FileCheck %s¦RUN: echo %(line) > %t && grep 2 %t¦END.¦XFAIL: *"
                        + "¦RUN: test \\\nRUN: -f %s¦RUN: cd %S¦RUN: test -e lit.cfg¦RUN: test %basename_t = %%s¦RUN: echo a b | count 1¦RUN: false; true"));
      }
      project.add(
          pick.apply("¦¦¦¦no/¦more/") + "t" + n + ".test",
          String.join("\n", lines),
          pick.apply("CHECK: said¦CHECK: other"));
    }
    Map<String, String> theirs = new TreeMap<>();
    Pattern.compile("(?m)^(\\w+): twin :: (\\S+)")
        .matcher(Processes.run(Command.of(LIT, "-j1", project.suite.toString())).text())
        .results()
        .forEach(line -> theirs.put(line.group(2), line.group(1)));

    project.check();

    assertThat(verdicts())
        .isEqualTo(theirs)
        .containsValues("PASS", "FAIL", "XFAIL", "XPASS", "UNSUPPORTED");
  }

  private static String expression(Function<String, String> pick, int depth) {
    return depth == 0 || pick.apply("a¦b¦c").equals("a")
        ? pick.apply("¦!") + pick.apply("on¦off¦true¦v=1.2¦v={{1.[0-9]}}¦v={{1}}")
        : pick.apply("%s¦%s¦!(%s)")
            .formatted(
                expression(pick, depth - 1)
                    + pick.apply(" && ¦ || ")
                    + expression(pick, depth - 1));
  }
}
