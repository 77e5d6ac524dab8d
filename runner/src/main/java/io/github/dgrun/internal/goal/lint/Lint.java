package io.github.dgrun.internal.goal.lint;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.engine.selection.Selection;
import io.github.dgrun.internal.engine.selection.Suite;
import io.github.dgrun.internal.format.directives.Dialects;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.format.directives.plan.Planner;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.javac.JavaRequirements;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The goal {@code lint}. It writes no file. */
public final class Lint {
  private Lint() {}

  /** Checks the tests of every kind that the patterns name, or all of them. */
  public static Outcome run(Settings settings, Frontend frontend) {
    SuiteSettings place = SuiteSettings.of(settings);
    Consumer<Event> notices = frontend.notices();
    Set<Rule> off =
        settings.all(Schema.ALLOW).stream().map(Rule::named).collect(Collectors.toSet());
    Profile profile = place.loadProfile();
    Suite suite = SuiteScanner.scan(place.root(), profile.layout(), place.output());
    Selection selection = Selection.of(TestFile.Kind.NORMAL, settings);
    List<TestFile> tests = selection.matching(suite);
    GoldenLint goldens = new GoldenLint(suite);
    if (tests.isEmpty()) {
      throw new CannotRunException("no test is selected in " + place.root());
    }
    Planner planner = new Planner(profile, Depth.AS_WRITTEN);
    Dialects dialects = new Dialects(profile, place.root());
    AssumedTarget natives = new AssumedTarget(profile.requirements());
    AssumedTarget java = new AssumedTarget(JavaRequirements.withoutJdk(profile));
    Function<TestFile, List<String>> lint =
        test -> {
          AssumedTarget target = test.language().has(Language.Trait.NATIVE) ? natives : java;
          List<Mistake> found =
              new TestLint(test, profile, planner, target, goldens, dialects).find();
          return found.stream()
              .filter(one -> !off.contains(one.rule()))
              .map(one -> line(test.path(), one))
              .toList();
        };
    List<List<String>> lines =
        tests.parallelStream().map(lint).filter(found -> !found.isEmpty()).toList();
    lines.forEach(found -> found.stream().map(Event::info).forEach(notices));
    Predicate<String> covered = selection.covered(suite.root());
    List<String> orphans =
        goldens.withoutTest(profile.layout()).entrySet().stream()
            .filter(file -> !off.contains(Rule.ORPHAN))
            .filter(file -> covered.test(FileTree.name(suite.root(), file.getKey())))
            .map(file -> line(file.getKey(), new Mistake(1, Rule.ORPHAN, file.getValue())))
            .toList();
    orphans.stream().map(Event::info).forEach(notices);
    List<String> findings = new ArrayList<>();
    if (!lines.isEmpty()) {
      String mistakes = Text.count(lines.stream().mapToInt(List::size).sum(), "mistake");
      findings.add(mistakes + " in " + lines.size() + " of " + Text.count(tests.size(), "test"));
    }
    if (!orphans.isEmpty()) {
      findings.add(Text.count(orphans.size(), "golden file") + " without a test");
    }
    if (!findings.isEmpty()) {
      return new Outcome(Outcome.Status.FAILED, String.join(", and ", findings));
    }
    notices.accept(Event.info("No mistakes in " + Text.count(tests.size(), "test") + "."));
    return Outcome.passed("no mistakes");
  }

  /** A test's text must not move the cursor or start a line of its own. */
  private static String line(Path file, Mistake mistake) {
    return "%s:%s: %s [%s]"
        .formatted(Disk.shortPath(file), mistake.line(), mistake.text(), mistake.rule().word())
        .replaceAll("\\p{Cc}", "\uFFFD");
  }
}
