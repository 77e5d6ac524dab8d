package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.engine.Shutdown;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.goal.check.Claims;
import io.github.dgrun.internal.goal.runtest.Runtest;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.platform.FileTraits;
import io.github.dgrun.internal.support.platform.Platform;
import io.github.dgrun.internal.support.process.Tracer;
import io.github.dgrun.internal.target.TargetSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** Runs the selected tests with no shortcuts, and makes a folder of the first that fails. */
public final class Repro implements Consumer<Event> {
  /** Below the usual output folder, it takes the place of one that is not named. */
  public static final String SUBFOLDER = "repro";

  /** With these a run would not make each command once, here. */
  private static final List<Setting<?>> LEFT_OUT =
      List.of(
          Schema.INCREMENTAL,
          Schema.WHY,
          Schema.RETRIES,
          Schema.KNOWN_FAILURES,
          Schema.BISECT,
          Schema.FAIL_ON_FLAKY);

  private static final List<Setting<?>> REFUSED =
      List.of(
          Schema.BLESS,
          Schema.UPDATE_KNOWN_FAILURES,
          Schema.LIST_ONLY,
          Schema.DEBUG,
          Schema.SLURM,
          Schema.RERUN_FAILED);

  private final Settings settings;
  private final Path own;
  private final Consumer<Event> notices;
  private final List<Step> prepared = new ArrayList<>();
  private Optional<ReproFolder> made = Optional.empty();
  private Optional<CannotRunException> refusal = Optional.empty();

  private Repro(Settings given, Path own, Consumer<Event> notices) {
    Settings plain =
        given
            .with(Schema.OUTDIR, own.resolve("out"))
            .with(Schema.CACHE_DIR, own.resolve("cache"))
            .with(Schema.PLAIN, true)
            .with(Schema.JOBS, 1)
            .with(Schema.MAX_FAILURES, 1)
            .with(Schema.KEEP_WORK, List.of("failed"));
    for (Setting<?> setting : LEFT_OUT) {
      plain = plain.with(setting, List.of());
    }
    settings = plain;
    this.own = own;
    this.notices = notices;
  }

  /** Whether a script could show this test's failure. */
  public static boolean helps(TestReport test) {
    return Platform.isLinux()
        && Failure.of(test, Text.normalize(Disk.head(test.file(), 1 << 20))).isPresent();
  }

  /** The folder that the goals write. */
  public static Path target(Settings settings) {
    Path output = SuiteSettings.outputOf(settings);
    return settings.path(Schema.OUTDIR).isPresent() ? output : output.resolve(SUBFOLDER);
  }

  public static Outcome repro(Settings settings, Frontend frontend) {
    return withFolder(
        settings,
        frontend,
        (folder, own) -> {
          Path script = folder.deliver(target(settings)).path().resolve(RunScript.NAME);
          return done(frontend, Disk.shortPath(script) + " shows it: " + folder.failure().title());
        });
  }

  public static Outcome reduce(Settings settings, Frontend frontend) {
    Reduction.requireCvise();
    return withFolder(
        settings,
        frontend,
        (folder, own) ->
            done(
                frontend,
                new Reduction(folder, settings, own, frontend.notices()).run(target(settings))));
  }

  private static Outcome done(Frontend frontend, String message) {
    frontend.notices().accept(Event.info(message));
    return Outcome.passed(message);
  }

  private static Outcome withFolder(
      Settings settings, Frontend frontend, BiFunction<ReproFolder, Path, Outcome> use) {
    for (Setting<?> setting : REFUSED) {
      if (CheckRequest.isUsed(settings, setting)) {
        throw new CannotRunException(settings.spell(setting) + " does not go with repro or reduce");
      }
    }
    if (settings.texts(Schema.PATTERNS).isEmpty()) {
      throw new CannotRunException("name the test that fails");
    } else if (Tracer.defect().isPresent()) {
      throw new CannotRunException(
          "cannot see which files the test needs: " + Tracer.defect().get());
    }
    ReproFolder.requireRoom(target(settings));
    Path own = newFolder();
    try (Shutdown unused = new Shutdown()) {
      try {
        return use.apply(new Repro(settings, own, frontend.notices()).find(frontend), own);
      } finally {
        Disk.deleteTree(own);
      }
    }
  }

  private static Path newFolder() {
    try {
      return FileTraits.newPrivateFolder("dgrun-repro").toRealPath();
    } catch (IOException e) {
      throw CannotRunException.io(
          "make a folder in", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
  }

  private ReproFolder find(Frontend frontend) {
    Outcome outcome =
        Runtest.check(
            new CheckRequest(settings, TargetSettings.of(settings), Depth.AS_WRITTEN, Claims.NONE),
            frontend.withoutConsole().withListener(this));
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    return made.orElseThrow(
        () -> new CannotRunException("there is no failure to show: " + outcome.message()));
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.Prepared step) {
      prepared.add(step.step());
    } else if (event instanceof Event.TestFinished finished
        && made.isEmpty()
        && refusal.isEmpty()) {
      take(finished.report());
    }
  }

  private void take(TestReport test) {
    if (!test.failed()) {
      // A driver builds what its tests share during the first of them.
      prepared.addAll(test.steps());
      return;
    }
    try {
      made = Optional.of(ReproFolder.make(test, prepared, own, settings, notices));
    } catch (CannotRunException e) {
      refusal = Optional.of(e);
    }
  }
}
