package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.config.profile.ForeignSuite;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.format.directives.dialect.Dialect;
import io.github.dgrun.internal.format.directives.dialect.JtregSettings;
import io.github.dgrun.internal.format.directives.scan.ForeignComments;
import io.github.dgrun.internal.model.ForeignTool;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The tests that jtreg's tags describe. */
public final class Jtreg implements Dialect {

  private static final String PROBLEM_LIST = "ProblemList.txt";

  final Profile profile;
  final SuiteProperties suite;
  private final Map<JtregSettings, ProblemLists> problems = new ConcurrentHashMap<>();

  /** Without a {@code TEST.ROOT}, the top is that of dgrun's suite. */
  public Jtreg(Profile profile, Path top) {
    this.profile = profile;
    suite = new SuiteProperties(top);
  }

  /** Tells which of a suite's files are tests. */
  public static Predicate<Path> finder(Path top) {
    SuiteProperties suite = new SuiteProperties(top);
    return file ->
        Description.mayHaveOne(file.toString())
            && (isInFramework(file, suite) || isDescribed(file));
  }

  /** One that cannot be read as text is kept, so that it is reported. */
  private static boolean isDescribed(Path file) {
    String text = Text.normalize(Disk.head(file, TestSource.MAX_BYTES)).replace("\0", "");
    return !Files.isReadable(file) || !Description.allIn(file.toString(), text).isEmpty();
  }

  private static boolean isInFramework(Path file, SuiteProperties suite) {
    return file.toString().endsWith(".java")
        && !file.toString().endsWith("-info.java")
        && suite.framework(file.resolveSibling("")).isPresent();
  }

  @Override
  public List<Reading> read(TestCase file, String source) {
    TestFile test = file.file();
    List<Description> all =
        Description.mayHaveOne(test.name()) ? Description.allIn(test.name(), source) : List.of();
    boolean inOwnSuite =
        profile
            .layout()
            .foreign()
            .map(ForeignSuite::kind)
            .equals(Optional.of(ForeignSuite.Kind.JTREG));
    if (all.isEmpty() && inOwnSuite && isInFramework(test.path(), suite)) {
      all = List.of(new Description("", List.of()));
    } else if (!inOwnSuite && ForeignComments.firstOf(ForeignTool.JTREG, test, source).isEmpty()) {
      // Elsewhere, a test that asks only to be run is run as any other is.
      return List.of();
    }
    Set<String> ids = new HashSet<>();
    for (Description description : all) {
      if (!ids.add(description.id())) {
        throw new BadTestException(
            description.tags().get(0).line(), "an earlier test has the id " + description.id());
      }
    }
    return all.stream()
        .<Reading>map(one -> new JtregReading(file.inCase(one.id()), one, this))
        .toList();
  }

  ProblemLists problems(JtregSettings settings) {
    return problems.computeIfAbsent(
        settings,
        key ->
            new ProblemLists(
                key.problemLists().isEmpty()
                    ? Stream.of(suite.top.resolve(PROBLEM_LIST)).filter(Files::exists).toList()
                    : key.problemLists()));
  }

  /** Why the run's keywords leave out a test with these, if they do. */
  Optional<String> whyNotChosen(JtregSettings settings, List<String> keys) {
    if (settings.keywords().isBlank()) {
      return Optional.empty();
    }
    try {
      Expression wanted =
          new Expression(settings.keywords().replace('-', '_').toLowerCase(Locale.ROOT));
      return wanted.holds(name -> Boolean.toString(keys.contains(name)))
          ? Optional.empty()
          : Optional.of("its keys do not meet " + settings.keywords());
    } catch (BadTestException e) {
      throw new CannotRunException(
          "cannot use the keywords " + settings.keywords() + ": " + e.problem(), e);
    }
  }
}
