package io.github.dgrun.internal.lint;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.profile.Profile;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.report.Wording;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.suite.Language;
import io.github.dgrun.internal.suite.Selection;
import io.github.dgrun.internal.suite.Suite;
import io.github.dgrun.internal.suite.TestFile;
import io.github.dgrun.internal.toolchain.javac.JavaRequirements;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The goal {@code lint}. It writes no file. */
public final class Lint {
  private Lint() {}

  /**
   * Checks the tests of every kind that the patterns name, or all of them.
   *
   * @param allowed the rules that are turned off
   */
  public static Outcome run(
      SuiteSettings place, List<String> patterns, List<String> allowed, Screen screen) {
    Set<Rule> off = allowed.stream().map(Rule::named).collect(Collectors.toSet());
    Profile profile = place.loadProfile();
    List<TestFile> tests =
        Selection.of(TestFile.Kind.NORMAL, patterns)
            .matching(Suite.scan(place.root(), profile.layout(), place.output()));
    if (tests.isEmpty()) {
      throw new CannotRunException("no test is selected in " + place.root());
    }
    Planner planner = new Planner(profile, Planner.Depth.AS_WRITTEN);
    AssumedTarget natives = new AssumedTarget(profile.requirements());
    AssumedTarget java = new AssumedTarget(JavaRequirements.withoutJdk(profile));
    List<List<String>> lines =
        tests.parallelStream()
            .map(
                test ->
                    new TestLint(
                            test,
                            profile,
                            planner,
                            test.language() == Language.JAVA ? java : natives)
                        .find().stream()
                            .filter(finding -> !off.contains(finding.rule()))
                            .map(finding -> line(test, finding))
                            .toList())
            .filter(found -> !found.isEmpty())
            .toList();
    lines.forEach(found -> found.forEach(screen::info));
    if (lines.isEmpty()) {
      screen.info("No mistakes in " + Text.count(tests.size(), "test") + ".");
      return Outcome.passed("no mistakes");
    }
    return new Outcome(
        Outcome.Status.FAILED,
        "%s in %s of %s"
            .formatted(
                Text.count(lines.stream().mapToInt(List::size).sum(), "mistake"),
                lines.size(),
                Text.count(tests.size(), "test")));
  }

  /** A test's text must not move the cursor or start a line of its own. */
  private static String line(TestFile test, Finding finding) {
    return "%s:%s: %s [%s]"
        .formatted(Wording.path(test.path()), finding.line(), finding.text(), finding.rule().word())
        .replaceAll("\\p{Cc}", "\uFFFD");
  }
}
