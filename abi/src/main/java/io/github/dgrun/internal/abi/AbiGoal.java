package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.engine.Session;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.ReportFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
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
    AbiGoal goal = new AbiGoal(given, frontend);
    return given.isOn(AbiSettings.UPDATE) ? goal.update() : goal.compare();
  }

  private AbiCheck check() {
    return new AbiCheck(settings, () -> suite.loadProfile().abi());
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
    String host =
        System.getProperty("os.arch")
            + "-"
            + System.getProperty("os.name").toLowerCase(Locale.ROOT).replace(' ', '-');
    session.post(new Event.VariationStarted(VARIATION, host, true, tests.size()));
    int limit = frontend.verbosity() > 0 ? Integer.MAX_VALUE : AbiConsoleReport.SCREENFUL;
    new AbiConsoleReport(made, frontend.screen(), limit).print();
    StringJoiner log = new StringJoiner("\n");
    new AbiConsoleReport(made, log::add, Integer.MAX_VALUE).print();
    session.post(Event.trace(log.toString()));
    tests.forEach(test -> session.post(new Event.TestFinished(test)));
  }
}
