package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.engine.Revision;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.engine.selection.Selection;
import io.github.dgrun.internal.engine.selection.Suite;
import io.github.dgrun.internal.engine.selection.TestLists;
import io.github.dgrun.internal.format.directives.discovery.SuiteScanner;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.performance.display.BuildOutcome;
import io.github.dgrun.internal.performance.display.ConsoleTable;
import io.github.dgrun.internal.performance.display.GccColumns;
import io.github.dgrun.internal.performance.display.MarkdownSummary;
import io.github.dgrun.internal.performance.display.PlotsPage;
import io.github.dgrun.internal.performance.display.Summary;
import io.github.dgrun.internal.performance.meter.Sections;
import io.github.dgrun.internal.performance.sample.KeptRuns;
import io.github.dgrun.internal.performance.sample.RunFile;
import io.github.dgrun.internal.performance.sample.RunRecord;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.ReportFiles;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Globs;
import io.github.dgrun.internal.support.Json;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.OwnFiles;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The goal {@code check-performance}. */
public final class PerformanceCheck {
  public static final Goal GOAL =
      new Goal(
          "check-performance",
          "Measures the performance tests, and looks for regressions.",
          Lists.concat(Schema.BUILDING, List.of(PerformanceSettings.GROUP)),
          (settings, frontend) -> run(settings, frontend, revision -> settings),
          PerformanceCheck::withdrawReports);

  private static final String SAMPLES = "performance.json";
  private static final String PAGE = "performance.html";
  private static final String MARKDOWN = "performance.md";

  private final PerformanceSettings settings;
  private final Function<Revision, Settings> atRevision;
  private final SuiteSettings place;
  private final Profile profile;
  private final Baseline baseline;
  private final Path samplesFile;
  private final Path pageFile;
  private final Path markdownFile;
  private final Path columnsFile;

  /** What the run is compared with, in words. */
  private Optional<String> opponent = Optional.empty();

  private Optional<Event.RunFinished> finished = Optional.empty();
  private List<BuildOutcome> outcomes = List.of();
  private List<String> vanished = List.of();

  /**
   * Runs the goal for a front end that can read a revision's project.
   *
   * @param atRevision the settings that the same command would have had in the revision
   */
  public static Outcome run(
      Settings given, Frontend frontend, Function<Revision, Settings> atRevision) {
    return new PerformanceCheck(new PerformanceSettings(given), atRevision).run(frontend);
  }

  private PerformanceCheck(PerformanceSettings settings, Function<Revision, Settings> atRevision) {
    this.settings = settings;
    this.atRevision = atRevision;
    place = settings.suite();
    profile = place.loadProfile();
    baseline = new Baseline(settings);
    samplesFile = place.output().resolve(SAMPLES);
    pageFile = place.output().resolve(PAGE);
    markdownFile = place.output().resolve(MARKDOWN);
    columnsFile = place.output().resolve(profile.name() + Sections.GCC_ENDING);
    if (Stream.of(samplesFile, pageFile, markdownFile, columnsFile).anyMatch(baseline::isAt)) {
      throw new CannotRunException(
          "this run's reports would overwrite "
              + baseline.describe()
              + "; keep it under another name");
    }
  }

  /**
   * For a run that could not be made: removes the reports that only this goal writes, but never a
   * baseline. Returns the folder of the usual ones.
   */
  private static void withdrawReports(Settings given) {
    Path usual = PerformanceSettings.reports(given);
    Stream<String> columns =
        Profiles.builtInNames().stream().map(name -> name + Sections.GCC_ENDING);
    ReportFiles.whileLocked(
        usual,
        () ->
            Stream.concat(Stream.of(SAMPLES, PAGE, MARKDOWN), columns)
                .map(usual::resolveSibling)
                .filter(file -> OwnFiles.isReport(file) && !Baseline.isAt(given, file))
                .forEach(Disk::deleteFile));
    ReportFiles.withdraw(usual);
  }

  private Outcome run(Frontend frontend) {
    Suite suite = SuiteScanner.scan(place.root(), profile.layout(), place.output());
    Selection selection = Selection.of(TestFile.Kind.PERFORMANCE, settings.given());
    TestLists lists = new TestLists(place.output());
    List<TestFile> tests = selection.select(suite, lists, frontend.notices());
    Outcome outcome =
        frontend.report(
            new Event.RunStarted(
                profile.name(),
                place.root(),
                PerformanceSettings.reports(settings.given()),
                List.of(Pass.LOCAL.name())),
            session -> {
              session.listen(
                  event -> {
                    if (event instanceof Event.RunFinished end) {
                      finished = Optional.of(end);
                    }
                  });
              run(tests, askedFor(selection, lists), session);
            });
    return finished
        .filter(end -> end.cutShort().isEmpty())
        .map(end -> conclude(outcome, end.totals()))
        .orElse(outcome);
  }

  /**
   * Whether the selection would hold a file that the suite lacks. A list names only what is there.
   */
  private Predicate<String> askedFor(Selection selection, TestLists lists) {
    if (selection.list() != null || lists.edited(TestFile.Kind.PERFORMANCE).isPresent()) {
      return file -> false;
    }
    Globs included = new Globs(selection.includes());
    Globs excluded = new Globs(selection.excludes());
    return selection
        .covered(place.root())
        .and(
            file ->
                (selection.includes().isEmpty() || included.test(file)) && !excluded.test(file));
  }

  /** What the user has let go neither passes nor fails the run, but something must be compared. */
  private Outcome conclude(Outcome outcome, Totals counts) {
    boolean failed = outcome.status() == Outcome.Status.FAILED;
    boolean hasFailures =
        outcomes.stream()
            .anyMatch(
                one ->
                    one instanceof BuildOutcome.Unmeasured ended
                        && ended.verdict().isUnexpected()
                        && !vanished.contains(ended.name()));
    if (measured().findAny().isEmpty()) {
      return outcome.status() == Outcome.Status.PASSED
          ? new Outcome(
              Outcome.Status.NOT_RUN, "nothing was measured: no selected test ran to its end")
          : outcome;
    } else if (!hasFailures && measured().allMatch(test -> test.changes().isEmpty())) {
      if (opponent.isPresent()) {
        String hint =
            settings.isInterleaved()
                ? ""
                : "; record them with " + settings.given().spell(PerformanceSettings.UPDATE);
        return new Outcome(
            Outcome.Status.NOT_RUN,
            "nothing was compared: no selected test is in " + opponent.get() + hint);
      } else if (failed) {
        return new Outcome(Outcome.Status.NOT_RUN, "nothing was compared: " + gaps().noBaseline());
      }
    }
    return failed
        ? outcome
        : Outcome.passed(
            Text.count(counts.passedTests(), "test")
                + " passed"
                + (opponent.isEmpty()
                    ? ""
                    : "; programs: " + new Summary(opponent, outcomes, List.of()).tally()));
  }

  private Gaps gaps() {
    return new Gaps(settings, opponent);
  }

  private void run(List<TestFile> tests, Predicate<String> askedFor, Session session) {
    // A run that is cut short must not leave the last one's figures in its place.
    for (Path file : List.of(samplesFile, pageFile, markdownFile, columnsFile)) {
      ReportFiles.makeRoom(file, session::post);
      Disk.deleteFile(file);
    }
    Optional<String> ref = settings.given().find(PerformanceSettings.AGAINST_REF);
    if (ref.isPresent()) {
      try (Revision revision =
          Revision.build(
              ref.get(),
              place.root(),
              profile.revision(),
              sentence -> session.post(Event.info(sentence)))) {
        opponent = Optional.of(revision.describe());
        PerformanceSettings former = new PerformanceSettings(atRevision.apply(revision));
        measure(tests, askedFor, Optional.of(Rival.at(revision, former, tests, session)), session);
      }
    } else if (settings.isInterleaved()) {
      opponent = Optional.of("the other configuration");
      measure(
          tests,
          askedFor,
          Optional.of(Rival.configured(settings, profile, tests, session)),
          session);
    } else {
      opponent = Optional.of(baseline).filter(Baseline::isCompared).map(Baseline::describe);
      measure(tests, askedFor, Optional.empty(), session);
    }
  }

  private void measure(
      List<TestFile> tests, Predicate<String> askedFor, Optional<Rival> rival, Session session) {
    try (ToolConfiguration current =
        new ToolConfiguration('a', settings.tools(), profile, place.root(), session)) {
      Measurement measurement =
          new Measurement(settings, session, baseline, current, rival, gaps());
      outcomes = measurement.run(tests, askedFor);
      vanished = measurement.vanished();
      publish(measurement, rival.map(Rival::warnings).orElse(List.of()), session::post);
    } finally {
      rival.map(Rival::tools).ifPresent(ToolConfiguration::close);
    }
  }

  private void publish(Measurement measurement, List<String> caveats, Consumer<Event> events) {
    Map<String, Series> tests = new TreeMap<>();
    Map<String, Series> against = new TreeMap<>();
    for (BuildOutcome.Measured test : measured().toList()) {
      tests.put(test.name(), test.series());
      test.before()
          .filter(series -> settings.isInterleaved())
          .ifPresent(series -> against.put(test.name(), series));
    }
    RunRecord run =
        new RunRecord(Instant.now().truncatedTo(ChronoUnit.MILLIS).toString(), tests, against);
    List<String> warnings = Lists.concat(caveats, warnings());
    Summary summary = new Summary(opponent, outcomes, warnings, measurement.mean());
    events.accept(Event.info(ConsoleTable.text(summary)));
    warnings.forEach(warning -> events.accept(Event.warning(warning)));
    Json json = RunFile.json(run).put("verdicts", summary.verdicts());
    summary.mean().ifPresent(mean -> json.put("mean", mean.json()));
    Disk.replace(samplesFile, json.indented() + "\n");
    Disk.replace(markdownFile, MarkdownSummary.text(summary));
    Disk.replace(columnsFile, GccColumns.text(measured().toList()));
    if (settings.has(PerformanceSettings.UPDATE)) {
      baseline.update(run, vanished, events);
    }
    List<RunRecord> kept =
        new KeptRuns(settings.historyFolder())
            .add(run, baseline::isAt, warning -> events.accept(Event.warning(warning))).stream()
                .map(
                    old ->
                        new RunRecord(
                            old.time(),
                            BuildName.rename(old.tests(), measurement.names()),
                            old.against()))
                .toList();
    PlotsPage.write(pageFile, summary, kept);
    events.accept(
        Event.info(
            "The plots are in "
                + Disk.shortPath(pageFile)
                + ", and a summary in "
                + MARKDOWN
                + " beside them"));
  }

  private List<String> warnings() {
    Set<String> warnings = new LinkedHashSet<>();
    if (baseline.isCompared()) {
      for (BuildOutcome.Measured test : measured().toList()) {
        test.before()
            .ifPresent(old -> warnings.addAll(test.series().setup().differencesFrom(old.setup())));
      }
    }
    if (opponent.isPresent()) {
      name(test -> !test.gaps().isEmpty(), "not compared, in whole or in part", warnings);
      vanished.forEach(
          name ->
              warnings.add(
                  name + " is in " + opponent.get() + ", but the suite does not measure it"));
    }
    name(
        test -> test.standing().filter(MetricChange.Standing::isUndecided).isPresent(),
        "undecided, and not passed; a regression may be hidden there",
        warnings);
    if (settings.has(PerformanceSettings.UPDATE)
        && !settings.has(PerformanceSettings.INSTRUCTIONS)) {
      name(
          test ->
              test.series().counts().isEmpty()
                  && Language.of(test.series().file()) != Language.JAVA,
          "stored without instruction counts, which need perf or valgrind to run them within the budget",
          warnings);
    }
    for (BuildOutcome.Measured test : measured().toList()) {
      List<String> sections = test.tooShort();
      if (!sections.isEmpty()) {
        warnings.add(
            "%s: %s too short for the clock to show the threshold (%s)"
                .formatted(
                    test.name(),
                    Text.count(sections.size(), "section"),
                    sections.get(0) + (sections.size() > 1 ? ", ..." : "")));
      }
    }
    return List.copyOf(warnings);
  }

  private void name(Predicate<BuildOutcome.Measured> kind, String problem, Set<String> warnings) {
    List<String> names = measured().filter(kind).map(BuildOutcome::name).toList();
    if (!names.isEmpty()) {
      warnings.add(
          Text.count(names.size(), "program") + " " + problem + ": " + String.join(", ", names));
    }
  }

  private Stream<BuildOutcome.Measured> measured() {
    return outcomes.stream()
        .filter(BuildOutcome.Measured.class::isInstance)
        .map(BuildOutcome.Measured.class::cast);
  }
}
