package io.github.dgrun.internal.format.directives.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.testing.Launcher;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every file of a suite runs, or is left out by a rule that the run names. */
class AccountingTest extends ProjectTest {
  private static final String PASSES = "// { dg-do preprocess }";
  private static final String FAILS = "#error broken // { dg-do preprocess }";

  AccountingTest() {
    super("g++");
  }

  @Test
  void theSummaryCountsEachRuleAndTheListNamesEachFile() {
    project
        .add("dgrun.toml", "suite.exclude = ['old/**']", "suite.reserved = ['lib/**', 'data/**']")
        .add("a.cc", PASSES);
    List<String> others =
        List.of(
            "lib/b.cc", "data/c.cc", "d.CC", "e.cc.txt", "f_xin.cc", "performance/g.cc", "h.cc");
    others.forEach(name -> project.add(name, FAILS));
    project.add(".wip/i.cc", FAILS).add("old/j.cc", FAILS).add("notes.txt", "no directive");

    String summary = project.check("--exclude", "h.cc").console();
    assertThat(summary.substring(summary.indexOf("Running 1 test")))
        .contains(
            "warning: Left out: 1 file (lib/** is in suite.reserved). Not run, though like a test: lib/b.cc\n",
            "Not run, though like a test: data/c.cc\n",
            "Left out: 3 files (not matched by suite.include). Not run, though like a test: d.CC, e.cc.txt\n",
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
        .add("util/4.cc", "int four;");
    for (String pattern : List.of("a", "a/*")) {
      assertThat(project.check(pattern).console())
          .contains("a/2.hpp")
          .doesNotContain("3.hpp", "4.cc");
    }
    assertThat(project.check("util/4.cc").console())
        .contains("it is left out (util/** is in suite.reserved)");
  }

  @Test
  void aReservedFolderCanBeFreedAndEveryEndingOfTheCompilersRuns() {
    project.add("dgrun.toml", "suite.reserved = ['util/**']");
    Stream.of("data/a.cc", "b.cp", "c.c++", "d.CPP").forEach(name -> project.add(name, FAILS));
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

  @Test
  void theFoldersOfTheCxxLibrarysHarnessHoldTestsElsewhere() {
    Stream.of("lib/a.cc", "config/b.cc", "libstdc++-dg/c/d.cc")
        .forEach(name -> project.add(name, "#error broken"));

    assertThat(project.check().console()).contains("3 of 3 tests failed");
  }

  @Test
  void aTestAmongTheDataOrTheSupportIsUnresolved() {
    project
        .add("dgrun.toml", "native.support = ['util/*.c', 'lib/*.c']")
        .add("a.c", "int helper(void);", "int main(void) { return helper(); }")
        .add("lib/helper.c", "int helper(void) { return 0; }")
        .add("data/sample.c", "int main(void) { return 1; }");
    assertThat(project.check().exitCode()).isZero();

    project.add("data/b.c", FAILS).add("util/strings.c", "int main(void) { return 1; }");
    project.check();

    assertThat(project.results())
        .filteredOn(line -> !line.startsWith("PASS: a.c"))
        .satisfiesExactly(
            line -> assertThat(line).startsWith("UNRESOLVED: data/b.c: it looks like a test"),
            line ->
                assertThat(line).startsWith("UNRESOLVED: util/strings.c: it looks like a test"));
  }

  @Test
  void aMainThatATestNeedsIsSupport() {
    project
        .add("a.c", "int check(void) { return 0; }")
        .add("util/main.c", "int check(void);", "int main(void) { return check(); }")
        .add("B.java", "class B { public static void main(String[] a) { Child.main(a); } }")
        .add("util/Child.java", "class Child { public static void main(String[] a) {} }")
        .add(
            "util/ListsTest.java", "class ListsTest {", "public static void main(String[] a) {} }");

    assertThat(project.check("--list").console())
        .contains(
            "left out    util/main.c",
            "left out    util/Child.java",
            "unresolved  util/ListsTest.java");
  }

  @Test
  void aTestInAnotherLanguageIsNamed() {
    project
        .add("a.cc", PASSES)
        .add("Plain.kt", "fun main() { error(1) }")
        .add("fold.ll", "; RUN: opt %s")
        .add("shared.h", "int i;");

    assertThat(project.check().console())
        .contains("Not run, though like a test: Plain.kt, fold.ll\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Dgrun.toml", "DGRUN.TOML", "dgrun.toml.txt", ".dgrun.toml"})
  void settingsUnderANearNameAreRefused(String name) {
    Project.Run run = project.add(name, "native.flags = ['-Wall']").add("a.cc", PASSES).check();

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.console()).contains(name + " is not read under that name");
  }
}
