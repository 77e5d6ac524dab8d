package io.github.dgrun.internal.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.testing.Launcher;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every file of a suite runs, or is left out by a rule that the run names. */
class AccountingTest extends ProjectTest {
  private static final String PASSES = "// { dg-do preprocess }";
  private static final String FAILS = "#error broken // { dg-do preprocess }";

  AccountingTest() {
    super("g++");
  }

  @Test
  void theSummaryCountsEachRuleAndTheListNamesEachFile() {
    project.add("dgrun.toml", "suite.exclude = ['old/**']").add("a.cc", PASSES);
    List<String> others =
        List.of(
            "lib/b.cc", "data/c.cc", "d.CC", "e.cc.txt", "f_xin.cc", "performance/g.cc", "h.cc");
    others.forEach(name -> project.add(name, FAILS));
    project.add(".wip/i.cc", FAILS).add("old/j.cc", FAILS).add("notes.txt", "no directive");

    String summary = project.check("--exclude", "h.cc").console();
    assertThat(summary.substring(summary.indexOf("Running 1 test")))
        .contains(
            "warning: Left out: 1 file (lib/** is in suite.reserved). Not run, though with directives: lib/b.cc\n",
            "Not run, though with directives: data/c.cc\n",
            "Left out: 3 files (not matched by suite.include). Not run, though with directives: d.CC, e.cc.txt\n",
            "Left out: 1 folder (the name starts with a dot).\n",
            "Left out: 1 folder (matched by suite.exclude).\n",
            "Left out: 1 interactive test",
            "Left out: 1 performance test",
            "Left out: 1 test (matched by the excludes).\n");
    assertThat(project.report("dgrun.log")).contains("WARNING: Left out: 1 file (lib/**");

    List<String> listed =
        project
            .check("--list", "--exclude", "h.cc")
            .console()
            .lines()
            .filter(line -> line.startsWith("left out"))
            .map(line -> line.split(" +")[2])
            .toList();
    assertThat(listed)
        .containsExactlyInAnyOrderElementsOf(
            Lists.concat(others, List.of(".wip/", "old/", "notes.txt")));
  }

  @Test
  void aPatternAccountsForWhatItCoversAndSaysWhyAFileIsNoTest() {
    project
        .add("a/1.cc", PASSES)
        .add("a/2.hpp", FAILS)
        .add("b/3.hpp", FAILS)
        .add("lib/4.cc", FAILS);
    for (String pattern : List.of("a", "a/*")) {
      assertThat(project.check(pattern).console())
          .contains("a/2.hpp")
          .doesNotContain("3.hpp", "4.cc");
    }
    assertThat(project.check("lib/4.cc").console())
        .contains("it is left out (lib/** is in suite.reserved)");
  }

  @Test
  void aReservedFolderCanBeFreedAndEveryEndingOfTheCompilersRuns() {
    project.add("dgrun.toml", "suite.reserved = ['util/**']");
    Stream.of("lib/a.cc", "b.cp", "c.c++", "d.CPP").forEach(name -> project.add(name, FAILS));
    assertThat(project.check().console()).contains("4 of 4 tests failed");
  }

  @Test
  void aConventionNeedsAWholeWord() {
    Stream.of(
            "is_negative.cc",
            "is_negZero.cc",
            "on_xinu.cc",
            "outperformance/a.cc",
            "performances.cc")
        .forEach(name -> project.add(name, FAILS));
    project.add("real_neg2.cc", FAILS).add("real_neg_too.cc", FAILS);
    assertThat(project.check().console()).contains("5 of 7 tests failed");
  }

  @Test
  void anOutputFolderInTheSuiteHidesNoTestAndAddsNone() {
    project.add("a.cc", PASSES).add("sub/b.cc", "int main() { return 1; }").add("data/c.cc", "");
    for (Path output : List.of(project.suite.resolve("sub"), project.suite, project.suite)) {
      Project.Run run =
          Launcher.ENGINE.dgrun(
              "check", "--srcdir=" + project.suite, "--outdir=" + output, "--keep-work=all");
      assertThat(run.console()).contains("1 of 2 tests failed").doesNotContain("suite.include");
    }
  }

  @Test
  void aStandardAmongTheFlagsIsUsedOrSaidToLose() {
    project
        .add("dgrun.toml", "standards.known = ['17', '20']", "native.cxxflags = ['-std=c++14']")
        .add("a.cc", PASSES, "#if __cplusplus > 201703L", "#error too new", "#endif");
    Project.Run usual = project.check();
    assertThat(usual.exitCode()).isZero();
    assertThat(usual.console()).contains("-std=c++14 has no effect");
    for (String setting : List.of("--flags=-std=c++20", "--target_board=unix/-std=c++20")) {
      assertThat(project.check(setting).exitCode()).as(setting).isOne();
    }
  }

  @Test
  void withNoListOfStandardsTheSuitesOwnIsUsedWithoutAWord() {
    project.add("dgrun.toml", "native.cxxflags = ['-std=c++14']").add("a.cc", PASSES);
    assertThat(project.check().console()).contains("1 PASS").doesNotContain("warning");
    assertThat(project.check("--flags=-std=c++20").console()).doesNotContain("[standards]");
  }

  @Test
  void aProfileRefusesATargetThatItsProbesWouldMisread() {
    project
        .add("dgrun.toml", "suite.refuse = { lp64 = 'no wide pointers', be = 'not this' }")
        .add("a.cc", PASSES);
    assertThat(project.check().console()).contains("incomplete: no wide pointers");
  }
}
