package io.github.dgrun.internal.abi;

import static java.util.Objects.requireNonNull;

import io.github.dgrun.internal.abi.elf.TreeVersions;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.engine.Revision;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.ReportFiles;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.platform.Platform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The goal {@code check-abi}. */
public final class AbiGoal {
  /**
   * The folder for its reports inside the one for those of {@code check}, which have the same
   * names.
   */
  public static final String SUBFOLDER = "abi";

  public static final Goal GOAL =
      new Goal(
          "check-abi",
          "Compares a shared library's or a jar's binary interface with a baseline.",
          List.of(AbiSettings.GROUP, Schema.CONSOLE, Schema.SUITE, Schema.OUTPUT),
          AbiGoal::run,
          AbiGoal::withdrawReports);

  private static final String VARIATION = "unix";

  private final AbiSettings settings;
  private final SuiteSettings suite;
  private final Frontend frontend;
  private @Nullable AbiReport report;

  /** Of the suite only the profile is read, so it need not exist. */
  private AbiGoal(Settings given, Frontend frontend) {
    settings = new AbiSettings(given);
    suite = SuiteSettings.of(given.with(Schema.OUTDIR, output(given)));
    this.frontend = frontend;
  }

  private static void withdrawReports(Settings given) {
    if (!given.isOn(AbiSettings.UPDATE)) {
      ReportFiles.withdraw(output(given));
    }
  }

  private static Path output(Settings given) {
    return SuiteSettings.outputOf(given)
        .resolve(given.find(Schema.OUTDIR).isPresent() ? "" : SUBFOLDER);
  }

  static Outcome run(Settings given, Frontend frontend) {
    return run(given, frontend, revision -> given);
  }

  /**
   * Runs the goal for a front end that can read a revision's project.
   *
   * @param withRevision the settings, with what the project says of the baseline
   */
  public static Outcome run(
      Settings given, Frontend frontend, Function<Revision, Settings> withRevision) {
    AbiGoal goal = new AbiGoal(given, frontend);
    Optional<String> ref = given.find(AbiSettings.AGAINST_REF);
    if (ref.isPresent()) {
      return goal.againstRevision(ref.get(), withRevision);
    }
    Path baseline = goal.settings.baseline();
    if (Files.isDirectory(baseline)) {
      return goal.withReleases(new ReleaseFolder(baseline));
    } else if (given.isOn(AbiSettings.UPDATE)) {
      return goal.update();
    }
    return Files.notExists(baseline) && given.isOn(AbiSettings.FIRST_RELEASE)
        ? firstRelease(given, frontend, "There is no " + AbiConsoleReport.path(baseline))
        : goal.compare();
  }

  private AbiGoal withBaseline(Path file) {
    return new AbiGoal(settings.given().with(AbiSettings.BASELINE, file.toString()), frontend);
  }

  private Outcome againstRevision(String ref, Function<Revision, Settings> withRevision) {
    Settings given = settings.given();
    if (given.find(AbiSettings.BASELINE).isPresent()) {
      throw settings.twoBaselines();
    } else if (given.isOn(AbiSettings.UPDATE)) {
      throw new CannotRunException(
          "only a text baseline can be updated, and " + ref + " is a revision");
    }
    // A mistake in the settings should not wait for the build.
    check();
    try (Revision revision =
        Revision.build(
            ref,
            requireNonNull(settings.library().toAbsolutePath().getParent()),
            suite.loadProfile().revision(),
            line -> frontend.notices().accept(Event.info(line)))) {
      RevisionBaseline baseline =
          new RevisionBaseline(revision, new AbiSettings(withRevision.apply(revision)));
      return !baseline.exists() && given.isOn(AbiSettings.FIRST_RELEASE)
          ? firstRelease(given, frontend, revision.describe() + " has no such library")
          : new AbiGoal(baseline.resolve(), frontend).compare();
    }
  }

  private Outcome withReleases(ReleaseFolder releases) {
    Settings given = settings.given();
    ReleaseVersion version = settings.libraryVersion();
    if (given.isOn(AbiSettings.UPDATE)) {
      return withBaseline(releases.baselineFor(version)).update();
    }
    Optional<Path> previous = releases.before(version, settings.library());
    if (previous.isPresent()) {
      return withBaseline(previous.get()).compare();
    }
    String lack = AbiConsoleReport.path(releases.folder()) + " has no release before " + version;
    if (given.isOn(AbiSettings.FIRST_RELEASE)) {
      return firstRelease(given, frontend, lack);
    }
    throw new CannotRunException(
        "nothing was compared: %s. If this is the first, record it with %s, or pass it with %s"
            .formatted(
                lack, given.spell(AbiSettings.UPDATE), given.spell(AbiSettings.FIRST_RELEASE)));
  }

  /**
   * Passes a library of which it is proven or stated that it has no earlier release.
   *
   * @param lack what was looked for in vain, as a clause
   */
  public static Outcome firstRelease(Settings given, Frontend frontend, String lack) {
    // A library that is missing or damaged, or that offers nothing, still fails.
    new AbiGoal(given, frontend).check().requireInterface();
    withdrawReports(given);
    String message = lack + ", so there is nothing to compare this first release with.";
    frontend.notices().accept(Event.info(message));
    return Outcome.passed(message);
  }

  private AbiCheck check() {
    return new AbiCheck(
        settings,
        () ->
            TreeVersions.addTo(
                suite.loadProfile().abi(),
                suite.root(),
                warning -> frontend.notices().accept(Event.warning(warning))));
  }

  private Outcome update() {
    String baseline = AbiConsoleReport.path(settings.baseline());
    String message =
        check().update()
            ? "Wrote " + baseline + "; review it and commit it."
            : baseline + " is up to date.";
    frontend.notices().accept(Event.info(message));
    return Outcome.passed(message);
  }

  private Outcome compare() {
    // Reading a profile costs as much as reading a large jar.
    boolean configured =
        suite.profile() != null || Files.exists(suite.root().resolve(Profiles.FILE_NAME));
    String name = configured ? suite.loadProfile().name() : Profiles.DEFAULT;
    Outcome outcome =
        // The console's usual account of tests would only repeat the findings.
        frontend
            .withoutConsole()
            // A library has no text to show, and each report would read it for each failure.
            .withEvidence(frontend.rerun(), test -> "")
            .report(
                new Event.RunStarted(name, suite.root(), suite.output(), List.of(VARIATION)),
                session -> compare(name, session));
    if (report == null || outcome.status() == Outcome.Status.NOT_RUN) {
      return outcome;
    }
    frontend
        .notices()
        .accept(Event.info("Reports are in " + AbiConsoleReport.path(suite.output())));
    return new Outcome(outcome.status(), AbiConsoleReport.verdict(report));
  }

  private void compare(String profile, Session session) {
    long start = System.nanoTime();
    AbiReport made = check().compare();
    report = made;
    List<TestReport> tests =
        new AbiResults(made, profile + "-abi/", VARIATION)
            .reports(Duration.ofNanos(System.nanoTime() - start));
    session.post(new Event.VariationStarted(VARIATION, Platform.hostName(), true, tests.size()));
    AbiConsoleReport.Detail detail =
        frontend.verbosity() > 0 ? AbiConsoleReport.Detail.SYMBOLS : AbiConsoleReport.Detail.CAUSES;
    new AbiConsoleReport(made, frontend.screen(), detail).print();
    StringJoiner log = new StringJoiner("\n");
    new AbiConsoleReport(made, log::add, AbiConsoleReport.Detail.SYMBOLS).print();
    session.post(Event.trace(log.toString()));
    tests.forEach(test -> session.post(new Event.TestFinished(test)));
  }
}
