package io.github.dgrun.internal.goal.lint;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code dgrun lint}. */
class LintTest {
  @TempDir Path folder;

  /** Each finding in one test, as "LINE RULE". */
  private List<String> lint(String name, String... lines) {
    Project.Run run = new Project(folder).add(name, lines).goal("lint", name);
    List<String> found =
        Pattern.compile("(?m):(\\d+): .* \\[([a-z-]+)]$")
            .matcher(run.console())
            .results()
            .map(match -> match.group(1) + " " + match.group(2))
            .toList();
    assertThat(run.exitCode()).as(run.console()).isEqualTo(found.isEmpty() ? 0 : 1);
    return found;
  }

  @Test
  void everyBadDirectiveIsFoundEvenWhereThisMachineWouldSkipIt() {
    assertThat(
            lint(
                "a.cc",
                "// { dg-do run { target sparc-*-* } }",
                "// { dg-eror \"x\" }",
                "// {dg-error \"x\"}",
                "// { dg-error \"(\" \"\" { target arm-*-* } }",
                "// { dg-require-effective-target c++18 }",
                "// { dg-additional-sources gone.cc }",
                "// { dg-timeout soon }"))
        .containsExactly(
            "2 unknown", "3 ignored", "4 malformed", "5 unknown", "6 malformed", "7 malformed");
  }

  @Test
  void ordersThatDefeatEachOther() {
    String require = "// { dg-require-effective-target c++17 }";
    String options = "// { dg-options -std=c++17 }";
    assertThat(lint("a.cc", require, "// { dg-do run }")).containsExactly("2 order");
    assertThat(lint("a.cc", require, "// { dg-do run { xfail *-*-* } }")).isEmpty();
    assertThat(lint("a.cc", require, options)).containsExactly("2 order");
    assertThat(lint("a.cc", require, "// { dg-options -O2 }")).isEmpty();
    assertThat(lint("a.cc", "// { dg-add-options pthread }", options)).containsExactly("2 order");
    assertThat(lint("a.cc", options, "// { dg-options -O2 }")).containsExactly("2 order");
    assertThat(
            lint(
                "a.cc",
                options,
                "// { dg-options -O2 { target arm-*-* } }",
                "// { dg-do run }",
                require))
        .isEmpty();
  }

  @Test
  void directivesAndNamesThatPromiseWhatTheTestDoesNotDo() {
    assertThat(lint("a.cc", "// { dg-do link }", "// { dg-output x }"))
        .containsExactly("2 never-runs");
    assertThat(
            lint(
                "a.cc",
                "// { dg-do link }",
                "// { dg-do run { target native } }",
                "// { dg-output x }"))
        .isEmpty();
    assertThat(lint("a_neg.cc", "// { dg-do compile }")).containsExactly("1 unpinned");
    assertThat(lint("a_neg.cc", "// { dg-shouldfail \"\" }")).isEmpty();
    assertThat(lint("a_xin.cc", "")).containsExactly("1 no-input");
    new Project(folder).add("a_xin.in", "");
    assertThat(lint("a_xin.cc", "")).isEmpty();
  }

  @Test
  void resultsWithOneName() {
    String first = "// { dg-error a \"\" { target c++11 } }";
    assertThat(lint("a.cc", first, "// { dg-error b \"\" { target *-*-* } .-1 }"))
        .containsExactly("2 duplicate");
    assertThat(lint("a.cc", first, "// { dg-error b \"other\" { target *-*-* } .-1 }")).isEmpty();
    assertThat(lint("a.cc", first, "// { dg-error b \"\" { target c++98_only } .-1 }")).isEmpty();
    String scan = "// { dg-final { scan-assembler x } }";
    assertThat(lint("a.cc", scan, scan)).containsExactly("2 duplicate");
  }

  @Test
  void javaTestsHaveRequirementsOfTheirOwn() {
    assertThat(
            lint("A.java", "// { dg-do compile { target java21 } }", "// { dg-run-options -ea }"))
        .containsExactly("2 never-runs");
    assertThat(lint("A.java", "// { dg-require-effective-target jaav21 }"))
        .containsExactly("1 unknown");
  }

  @Test
  void aRuleCanBeTurnedOffAndAnEmptySuiteIsNotClean() {
    Project project = new Project(folder);
    assertThat(project.goal("lint").exitCode()).isEqualTo(2);
    project.add("a_neg.cc", "");
    assertThat(project.goal("lint", "--allow", "order", "--allow", "unpinned").exitCode()).isZero();
    assertThat(project.goal("lint", "--allow", "unpined").exitCode()).isEqualTo(2);
    assertThat(project.output).doesNotExist();
  }
}
