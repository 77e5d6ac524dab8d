package io.github.dgrun.internal.performance;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import org.junit.jupiter.api.Test;

/** What was not compared is not green. */
class GapsTest extends MeasuringTest {
  @Test
  void whatIsNotComparedIsRedUntilItIsRecordedOrAllowed() {
    String sections =
        """
        #include <stdio.h>
        #define REPORT(name) puts("dgrun-performance 1 user_ns=3000001 section=" name);
        int main(void) { puts("dgrun-performance 1 memory_bytes=1 section=untimed"); %s }
        """;
    project
        .add("performance/a.c", sections.formatted("REPORT(\"kept\") REPORT(\"old\")"))
        .add("performance/deleted.c", "int main(void) {}")
        .add("performance/idle.c", "int main(void) {}");
    Project.Run first = measure();
    assertThat(first.exitCode()).isEqualTo(2);
    assertThat(first.console()).contains("there is no baseline; record one with --update");
    assertThat(unresolved()).hasSize(3);
    assertThat(measure("--update", "--flags=-I/one/checkout").exitCode()).isZero();

    String moved = "--flags=-g -I/another/checkout";
    Disk.deleteFile(project.suite.resolve("performance/deleted.c"));
    assertThat(measure(moved, "performance/a.c").exitCode()).isZero();
    project
        .add("performance/a.c", sections.formatted("REPORT(\"kept\") REPORT(\"new\")"))
        .add("performance/added.c", "int main(void) {}")
        .add("performance/idle.c", "// { dg-do compile }", "int main(void) {}");
    Project.Run run = measure(moved);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(unresolved())
        .containsExactlyInAnyOrder(
            "UNRESOLVED: performance/a.c \"new\" comparison",
            "UNRESOLVED: performance/a.c \"old\" comparison",
            "UNRESOLVED: performance/added.c comparison",
            "UNRESOLVED: performance/deleted.c comparison",
            "UNRESOLVED: performance/idle.c comparison");
    assertThat(run.console()).contains("record it with --update", "drop it with --update");
    assertThat(measure(moved, "--allow-missing").exitCode()).isZero();
    assertThat(measure(moved, "--update").console()).contains("2 measured, 0 kept, 2 removed");
    assertThat(measure(moved).exitCode()).isZero();
  }

  @Test
  void whatOneConfigurationDoesNotMeasureIsRed() {
    project
        .add("performance/same.c", "int main(void) {}")
        .add(
            "performance/skips.c",
            "#include <stdio.h>",
            "int main(void) { if (OLD) puts(\"dgrun-unsupported: no\"); return 77 * OLD; }")
        .add(
            "performance/varies.c",
            "#include <stdio.h>",
            "int main(void) {",
            "  FILE *turns = fopen(\"" + folder.resolve("turns") + "\", \"a\");",
            "  fputc('.', turns);",
            "  if (ftell(turns) % 3) puts(\"dgrun-performance 1 user_ns=3000001 section=s\");",
            "}");
    assertThat(measure("--flags=-DOLD=0", "--against-flags=-DOLD=1", "--repeats=6").exitCode())
        .isEqualTo(1);
    assertThat(unresolved())
        .containsExactlyInAnyOrder(
            "UNRESOLVED: performance/skips.c comparison",
            "UNRESOLVED: performance/varies.c \"s\" comparison");
  }

  @Test
  void onlyAPropertyThatATestNamesIsPartOfItsSetup() {
    project.add(
        "performance/Sized.java",
        "class Sized { public static void main(String[] words) { Long.getLong(\"size\"); } }");
    measure("--update", "--jvm-flags=-Dsize=9 -Drevision=1 -Dsite.token=hush");
    assertThat(Text.read(project.suite.resolve("performance-baseline.json")))
        .doesNotContain("hush");
    assertThat(measure("--jvm-flags=-Dsize=9 -Drevision=2").exitCode()).isZero();
    measure("--jvm-flags=-Dsize=1 -Drevision=1");
    assertThat(unresolved()).containsExactly("UNRESOLVED: performance/Sized.java setup");
  }
}
