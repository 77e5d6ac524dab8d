package io.github.dgrun.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Rerunning, stopping, retrying, repeating, listing and keeping folders. */
class EditLoopTest extends ProjectTest {
  private static final String PASSES = "int main(void) { return 0; }";
  private static final String FAILS = "int main(void) { return 1; }";

  EditLoopTest() {
    super("gcc");
  }

  /** Adds a test that counts its runs in {@code n}, from 1, and exits with this expression. */
  private void addCounting(String status) {
    project.add(
        "count.c",
        "#include <stdio.h>",
        "int main(void) {",
        "  FILE *file = fopen(\"" + folder.resolve("runs") + "\", \"a\");",
        "  long n = (fputc('x', file), ftell(file));",
        "  if ((" + status + ") == 77) puts(\"dgrun-unsupported: no reason\");",
        "  return " + status + ";",
        "}");
  }

  private int runs() {
    return Text.read(folder.resolve("runs")).length();
  }

  @Test
  void onlyTheLastFailuresRunAgain() {
    project.add("a.c", PASSES).add("b.c", FAILS);
    assertThat(project.check("--rerun-failed").console()).contains("no earlier run");
    project.check();
    project.add("b.c", PASSES);
    assertThat(project.check("--rerun-failed").exitCode()).isZero();
    assertThat(project.results()).hasSize(2).allMatch(line -> line.startsWith("PASS: b.c "));
    assertThat(project.check("--rerun-failed").exitCode()).isEqualTo(2);
  }

  @Test
  void aStoppedRunFailsAndSaysThatItIsIncomplete() {
    project.add("a.c", FAILS).add("b.c", FAILS).add("c.c", FAILS);
    assertThat(project.check("--max-failures=2", "-j1").exitCode()).isEqualTo(1);
    assertThat(project.results()).filteredOn(line -> line.startsWith("FAIL")).hasSize(2);
    assertThat(project.report("dgrun.sum"))
        .contains("incomplete: it was stopped after 2 failed tests");
    assertThat(project.check("--max-failures=1", "a.c").exitCode()).isEqualTo(1);
    assertThat(project.report("dgrun.sum")).doesNotContain("incomplete");
  }

  @Test
  void aPassOnARetryIsFlakyAndIsNotReused() {
    addCounting("n != 2");
    Project.Run run = project.check("--retries=5", "--incremental");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(run.console()).containsIgnoringCase("flaky");
    assertThat(runs()).isEqualTo(2);
    assertThat(project.check("--retries=1", "--incremental").exitCode()).isEqualTo(1);
    assertThat(runs()).isEqualTo(4);
  }

  @Test
  void aSkipOnARetryIsNoPass() {
    addCounting("n == 1 ? 1 : 77");
    assertThat(project.add("a.c", PASSES).check("--retries=1").exitCode()).isEqualTo(1);
  }

  @Test
  void repeatsAreRealAndEndAtTheFirstFailure() {
    addCounting("n == 5");
    assertThat(project.check("--incremental").exitCode()).isZero();
    assertThat(project.check("--incremental", "--repeat=2").exitCode()).isZero();
    Project.Run run = project.check("--repeat=9");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("count.c failed on run 2 of 9");
    assertThat(runs()).isEqualTo(5);
  }

  @Test
  void aListRunsNothingAndWritesNoReport() {
    addCounting("0");
    project
        .add("skip.c", "// { dg-skip-if \"too slow\" { *-*-* } }")
        .add("odd.c", "// { dg-do fly }");
    Project.Run run = project.check("--list");
    assertThat(run.exitCode()).isZero();
    assertThat(run.console())
        .contains(
            "run         count.c",
            "skip        skip.c  (dg-skip-if: too slow)",
            "unresolved  odd.c  (line 1: unknown action");
    assertThat(folder.resolve("runs")).doesNotExist();
    assertThat(project.output.resolve("dgrun.sum")).doesNotExist();
  }

  @Test
  void workingFoldersAreKeptAsAsked() {
    project.add("a.c", PASSES).add("sub/b.c", FAILS);
    Path kept = project.output.resolve("dgrun-kept/unix");
    project.check("--keep-work=all");
    assertThat(kept.resolve("a.c/a.exe")).exists();
    assertThat(project.check("--keep-work=failed").console()).contains("dgrun-kept/unix/sub/b.c");
    assertThat(kept.resolve("sub/b.c/b.exe")).exists();
    assertThat(kept.resolve("a.c")).doesNotExist();
  }

  @Test
  void senselessSettingsAreRefused() {
    project.add("a.c", PASSES);
    for (String flags :
        List.of(
            "--repeat=0",
            "--retries=-1",
            "--max-failures=0",
            "--keep-work=some",
            "--update-known-failures",
            "--bless --repeat=2")) {
      assertThat(project.check(flags.split(" ")).exitCode()).as(flags).isEqualTo(2);
    }
  }
}
