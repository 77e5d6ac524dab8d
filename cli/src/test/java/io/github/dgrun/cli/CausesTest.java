package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Failures that share a cause are one entry, and others are not. */
class CausesTest extends ProjectTest {
  CausesTest() {
    super(Cli.LAUNCHER, "gcc");
  }

  @Test
  void eachBugIsOneEntryOnTheConsoleAndInAComparison() {
    project.add("util/a.h", "int a;").add("util/b.h", "#define B 0").add("util/c.h", "#define C 0");
    for (int number = 1; number <= 5; number++) {
      String padding = "// " + "-".repeat(9 - number);
      project.add(
          "deep/a" + number + ".c", "#include \"../util/a.h\"", padding, "int main(void) {}");
      project.add(
          "a" + number + ".c",
          "#include <a.h>",
          "// { dg-do compile }",
          padding + padding + padding);
    }
    for (String name : List.of("1.c", "2.c")) {
      project.add("b" + name, "#include <b.h>", "int main(void) { return B; }");
      project.add("c" + name, "#include <c.h>", "int main(void) { return C; }");
    }
    assertThat(project.check().exitCode()).isZero();
    Path before = folder.resolve("before.sum");
    Disk.copy(project.output.resolve("dgrun.sum"), before);
    project.add("util/a.h", "int a = ;").add("util/b.h", "").add("util/c.h", "#define C 1");

    String console = project.check().console();
    assertThat(console.lines().filter(line -> line.contains("one cause")))
        .satisfiesExactly(
            line ->
                assertThat(line).matches("10 tests .*/util/a.h:1: error: expected expression.*"),
            line -> assertThat(line).matches("2 tests .*: error: 'B' undeclared.*"));
    assertThat(console)
        .containsPattern("  and 7 more\n  the smallest:  dgrun check .* deep/a5.c\n");
    // A bare status says nothing of its cause.
    assertThat(console).contains("\nFAIL  c1.c\nFAIL  c2.c\n");
    assertThat(console.lines().filter(line -> line.startsWith("  again:"))).hasSize(3 + 2 + 2);
    assertThat(project.results()).filteredOn(line -> line.startsWith("FAIL")).hasSize(14);

    Project.Run compared = Cli.dgrun("compare", before.toString(), project.output + "/dgrun.sum");
    assertThat(compared.exitCode()).isEqualTo(1);
    assertThat(compared.console())
        .contains(
            "! 10 tests fail for one cause",
            "smallest:  deep/a5.c",
            "! PASS -> FAIL: c1.c execution test")
        .doesNotContain("a1.c");
  }

  @Test
  void crashesAreToldApartByTheirPlaceInTheCompiler() {
    String compiler =
        project.script(
            "crashing",
            "for word; do case $word in */suite/*.c)",
            "  echo \"$word:1: internal compiler error: $(sed -n 's,^//,,p' \"$word\")\"; exit 4 ;;",
            "esac; done",
            "exec gcc \"$@\"");
    project.add("a.c", "//in fold, at fold.cc:12").add("b.c", "//in fold, at fold.cc:12", "");
    project.add("c.c", "//in fold, at fold.cc:99");
    assertThat(project.check("--cc", compiler, "--plain").console())
        .contains(
            "2 tests fail for one cause: internal compiler error: in fold, at fold.cc:12\n  FAIL  a.c\n")
        .contains("\nFAIL  c.c\n");
  }

  @Test
  void aFlakyTestFailsTheRunIfAsked() {
    Path mark = folder.resolve("mark");
    project.add(
        "a.c",
        "int mkdir(const char*, unsigned);",
        "int main(void) { return !mkdir(\"" + mark + "\", 0700); }");
    assertThat(project.check("--retries=1").exitCode()).isZero();
    Disk.deleteTree(mark);
    Project.Run run = project.check("--retries=1", "--fail-on-flaky");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("it is flaky");
    assertThat(project.results()).contains("FAIL: a.c passed only on a retry");
    assertThat(project.check("--retries=1", "--fail-on-flaky").exitCode()).isZero();
  }
}
