package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.testing.Project;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The flags of {@code check} change a hosted suite's commands or files, and never its judge. */
class HostedModesTest extends ToySuite {
  private static final String RUNS = "/* { dg-do run } */";

  private Project.Run check(String... flags) {
    return project.check(
        Stream.concat(Stream.of("--tool=toy"), Stream.of(flags)).toArray(String[]::new));
  }

  @Test
  void theSuitesOwnRuleForSkippingHoldsInEveryMode() {
    driver(
        "toy.dg/dg.exp",
        "proc dg-require-moon {args} { uplevel 1 {lset dg-do-what 1 N} }",
        "dg-runtest [lsort [glob $srcdir/$subdir/*.c]] {} {}");
    project
        .add("toy.dg/a.c", "int a;")
        .add("toy.dg/b.c", "/* { dg-require-moon {} } */", "#error b");

    for (String flag : List.of("--sanitize=undefined", "--permute=-O1", "--coverage", "--bless")) {
      assertThat(check(flag).exitCode()).as(flag).isZero();
      assertThat(results()).as(flag).contains("UNSUPPORTED: toy.dg/b.c");
    }
    assertThat(project.goal("check-compile", "--tool=toy").exitCode()).isZero();
    assertThat(results()).contains("UNSUPPORTED: toy.dg/b.c");
  }

  @Test
  void checkCompileNeitherLinksNorRuns() {
    project.add("toy.dg/a.c", RUNS, "int absent(void); int main(void) { return absent(); }");

    assertThat(project.goal("check-compile", "--tool=toy").exitCode()).isZero();
    assertThat(results()).containsExactly("PASS: toy.dg/a.c (test for excess errors)");
  }

  @Test
  void aPermutationThatChangesAResultFails() {
    project.add("toy.dg/a.c", RUNS, "int main(void) {", "#ifdef OTHER", "return 1;", "#endif", "}");

    assertThat(check("--permute=-DOTHER").exitCode()).isOne();
    assertThat(results()).contains("FAIL: toy.dg/a.c execution test (same result with -DOTHER)");
  }

  @Test
  void aSanitizersReportFailsThoughTheProgramGoesOn() {
    project.add("toy.dg/a.c", RUNS, "int main(void) { volatile int big = 2147483647; big += 1; }");

    assertThat(check().exitCode()).isZero();
    assertThat(check("--sanitize=undefined").exitCode()).isOne();
    assertThat(results()).contains("FAIL: toy.dg/a.c execution test");
  }

  @Test
  void countsAndWorkAreKeptForEachTest() {
    project.add("toy.dg/a.c", RUNS, "int main(void) { return 0; }");
    project.add("toy.dg/b.c", RUNS, "int main(void) { return 1; }");

    check("--coverage", "--keep-work=failed");

    assertThat(FileTree.matching(project.output, List.of("dgrun-coverage/**/*.gcda"))).hasSize(2);
    assertThat(FileTree.matching(project.output, List.of("dgrun-kept/**/*.exe")).keySet())
        .containsExactly("dgrun-kept/unix/toy.dg/b.c/b.exe");
  }

  @Test
  void eachOfSeveralCompilersHasAPass() {
    Project.needs("g++-11");
    project.add("toy.dg/a.c", "#if __GNUC__ == 11", "#error old", "#endif");

    assertThat(check("--cc=gcc", "--cc=gcc-11").exitCode()).isOne();
    assertThat(project.report("toy.sum"))
        .containsSubsequence("unix(gcc)", "PASS: ", "unix(gcc-11)", "FAIL: ");
  }

  @Test
  void anEditedListAndTheInteractiveTestsAreObeyed() {
    driver("toy.dg/dg.exp", "dg-runtest [lsort [glob $srcdir/$subdir/?.c]] {} {}");
    project
        .add("toy.dg/a.c", "int a;")
        .add("toy.dg/b.c", "#error b")
        .add(
            "toy.dg/ask_xin.c",
            RUNS,
            "int getchar(void); int main(void) { return getchar() != 'y'; }")
        .add("toy.dg/ask_xin.in", "y");

    assertThat(check("--interactive").exitCode()).isZero();
    assertThat(results()).contains("PASS: toy.dg/ask_xin.c execution test").hasSize(2);

    Disk.replace(project.output.resolve("testsuite_files"), "toy.dg/a.c\n");
    assertThat(check().console()).contains("Left out: 1 test (not in the edited list");
    assertThat(results()).hasSize(1);
  }

  @Test
  void blessingWritesWhatTheSuitesTclMisses() {
    project
        .add(
            "toy.dg/a.c",
            "#error new /* { dg-error \"old\" \"why\" } */",
            "#warning more",
            "int i; /* { dg-warning gone } */")
        .add(
            "toy.dg/b.c",
            RUNS,
            "/* { dg-output old } */",
            "int puts(const char*); int main(void) { puts(\"a.b\"); }");

    assertThat(check("--bless").exitCode()).isZero();

    assertThat(project.suite.resolve("toy.dg/a.c"))
        .content()
        .contains("{ dg-error \"#error new\" \"why\" }", "#warning more /* { dg-warning ")
        .doesNotContain("gone");
    assertThat(check().exitCode()).isZero();
    assertThat(results()).contains("PASS: toy.dg/b.c output pattern test");
  }

  @Test
  void blessingLeavesWhatProvesNothing() {
    String lacksHeader = "#include <no_such_header.h>";
    String accepted = "int i; /* { dg-error gone } */";
    project.add("toy.dg/a.c", lacksHeader).add("toy.dg/b_neg.c", accepted);

    assertThat(check("--bless").console())
        .contains("the set-up may be at fault", "nothing rejects it any more");

    assertThat(project.suite.resolve("toy.dg/a.c")).hasContent(lacksHeader);
    assertThat(project.suite.resolve("toy.dg/b_neg.c")).hasContent(accepted);
  }
}
