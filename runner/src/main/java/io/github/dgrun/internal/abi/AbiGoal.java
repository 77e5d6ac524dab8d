package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.profile.Profiles;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.run.Session;
import io.github.dgrun.internal.run.SuiteSettings;
import java.nio.file.Files;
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

  private static final String VARIATION = "unix";

  /** The console's usual account of tests would only repeat what {@link AbiText} says. */
  private record Silent(Screen screen) implements Screen {
    @Override
    public void info(String line) {}

    @Override
    public void warning(String line) {}

    @Override
    public void error(String line) {}

    @Override
    public void bare(String line) {
      screen.bare(line);
    }
  }

  private final AbiSettings settings;
  private final SuiteSettings suite;
  private final Frontend frontend;
  private final Spellings spellings;
  private @Nullable AbiReport report;

  /** How the user of this front end asks for an update, and names a list of accepted breaks. */
  public record Spellings(String update, String accepted) {}

  private AbiGoal(
      AbiSettings settings, SuiteSettings suite, Frontend frontend, Spellings spellings) {
    this.settings = settings;
    this.suite = suite;
    this.frontend = frontend;
    this.spellings = spellings;
  }

  /** Of the suite only the profile is read, so it need not exist. */
  public static Outcome run(
      AbiSettings settings, SuiteSettings suite, Frontend frontend, Spellings spellings) {
    AbiGoal goal = new AbiGoal(settings, suite, frontend, spellings);
    return settings.has(AbiSettings.Option.UPDATE) ? goal.update() : goal.compare();
  }

  private AbiCheck check() {
    return new AbiCheck(settings, () -> suite.loadProfile().abi());
  }

  private Outcome update() {
    String baseline = AbiText.path(settings.baseline());
    String message =
        check().update()
            ? "Wrote " + baseline + "; review it and commit it."
            : baseline + " is up to date.";
    frontend.screen().info(message);
    return Outcome.passed(message);
  }

  private Outcome compare() {
    // Reading a profile costs as much as reading a large jar.
    boolean configured =
        suite.profile() != null || Files.exists(suite.root().resolve(Profiles.FILE_NAME));
    String name = configured ? suite.loadProfile().name() : Profiles.DEFAULT;
    Outcome outcome =
        Session.run(
            new Event.RunStarted(name, suite.root(), suite.output(), List.of(VARIATION)),
            new Frontend(new Silent(frontend.screen()), 0, frontend.rerun()),
            session -> compare(name, session));
    if (report == null || outcome.status() == Outcome.Status.NOT_RUN) {
      return outcome;
    }
    frontend.screen().info("Reports are in " + AbiText.path(suite.output()));
    return new Outcome(outcome.status(), AbiText.verdict(report));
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
    new AbiText(
            made,
            spellings,
            frontend.screen(),
            frontend.verbosity() > 0 ? Integer.MAX_VALUE : AbiText.SCREENFUL)
        .print();
    StringJoiner log = new StringJoiner("\n");
    new AbiText(made, spellings, Screen.of(log::add), Integer.MAX_VALUE).print();
    session.post(Event.trace(log.toString()));
    tests.forEach(test -> session.post(new Event.TestFinished(test)));
  }
}
