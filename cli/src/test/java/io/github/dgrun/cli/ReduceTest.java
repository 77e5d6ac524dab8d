package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * A reduction must not slide to another failure. C-Vise is slow, so but for one test a script takes
 * its place, and offers dgrun's check the very sources that it might slide to.
 */
class ReduceTest extends ProjectTest {
  private static final String ASSERT = "#include <assert.h>\n";

  ReduceTest() {
    super(Cli.LAUNCHER, "gcc", "strace");
  }

  @Test
  void cviseShrinksACopy() {
    Project.needs("cvise");
    String text = "// { dg-do compile }\n" + "int spare(void);\n".repeat(20) + "int a = b;\n";
    project.add("a.c", text);
    Project.Run run = project.goal("reduce", "--time-limit=8", "a.c");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(Text.read(project.output.resolve("src/a.c")))
        .contains("b")
        .hasSizeLessThan(text.length());
    assertThat(Text.read(project.suite.resolve("a.c"))).startsWith(text);
  }

  @Test
  void anAssertionStaysAtItsStatementAndOutOfUndefinedBehaviour() {
    project.add(
        "a.c",
        ASSERT + "int main(void) {",
        "  int n = 1;",
        "  assert(n);",
        "  n = 0;",
        "  assert(n);",
        "}");
    assertThat(
            taken(
                "/n = 1/s/1/0/",
                "/fails here/s/(n)/(0)/",
                "s/n = 0;/n = 1 << (n + 40), n = 0;/",
                "/^  assert/d"))
        .containsExactly(false, false, false, true);
  }

  @Test
  void aSanitizersReportStaysAtItsStatement() {
    project.add(
        "a.c",
        "// { dg-options -fsanitize=undefined }",
        "volatile int n = 40, m;",
        "int main(void) {",
        "  m = 1 << n;",
        "  m = 2 << n;",
        "}");
    assertThat(taken("/fails here/d;s/^int main/main/", "/m = 2/d")).containsExactly(false, true);
  }

  @Test
  void anErrorIsNotTradedForAnother() {
    project.add(
        "a.c",
        "// { dg-do compile }",
        "struct s { int m; } v;",
        "int spare;",
        "int a(void) { return v.x; }");
    assertThat(taken("s/v.x/w.x/", "s/int spare/int spare(/", "/spare/d"))
        .containsExactly(false, false, true);
  }

  @Test
  void aLineThatLostItsErrorIsStillCompiled() {
    project.add(
        "a.c",
        "// { dg-do compile }",
        "int b;",
        "int spare;",
        "int *a = &b; // { dg-error \"constant\" }");
    assertThat(taken("/dg-error/d", "/int b/d", "s,int spare;,#if 0,;$a#endif", "/spare/d"))
        .containsExactly(false, false, false, true);
  }

  @Test
  void wrongCodeMustPassWithoutOptimising() {
    project.add(
        "a.c",
        "// { dg-options -O2 }",
        "int spare;",
        "int main(void) {",
        "#ifdef __OPTIMIZE__",
        "  __builtin_abort();",
        "#endif",
        "}");
    assertThat(taken("/^#/d", "/spare/d")).containsExactly(false, true);
  }

  @Test
  void wrongCodeCannotSlideToAVariableThatIsNeverSet() {
    project.add(
        "a.c",
        "// { dg-options -O2 }",
        "char buffer[4], spare;",
        "int main(void) {",
        "  int i = 0;",
        "  for (; i < 4; i++) buffer[i] = 1;",
        "#ifdef __OPTIMIZE__",
        "  __builtin_abort();",
        "#endif",
        "}");
    assertThat(taken("s/ = 0;/;/", "s/, spare//")).containsExactly(false, true);
  }

  @Test
  void refusesAFailureThatAnySourceCouldHave() {
    project.add("a.c", "int main(void) { return 1; }");
    assertThat(reduceWith("exit 0").console())
        .contains("almost any source would fail", "--reference-compiler");
  }

  /** Whether the check takes the source after each of these scripts of sed. */
  private List<Boolean> taken(String... edits) {
    Path answers = folder.resolve("answers");
    Project.Run run =
        reduceWith(
            """
            shift $(($# - 2))
            cp "$2" whole
            for edit in %s; do
              sed "$edit" whole >"$2"
              if "$1"; then echo true; else echo false; fi >>%s
            done"""
                .formatted(ShellWords.join(List.of(edits)), answers));
    assertThat(run.exitCode()).as(run.console()).isZero();
    return Text.read(answers).lines().map(Boolean::valueOf).toList();
  }

  private Project.Run reduceWith(String script) {
    project.script("bin/cvise", script);
    return Cli.LAUNCHER.dgrun(
        folder,
        Map.of("PATH", folder.resolve("bin") + ":" + Environment.find("PATH").orElseThrow()),
        "reduce",
        "--srcdir=suite",
        "--outdir=out",
        "a.c");
  }
}
