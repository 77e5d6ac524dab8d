package io.github.dgrun.internal.goal.watch;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.engine.Shutdown;
import io.github.dgrun.internal.goal.check.Check;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.goal.check.Claims;
import io.github.dgrun.internal.goal.runtest.Runtest;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.target.TargetSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Runs the suite incrementally, and again whenever a file is saved, in one warm JVM. */
public final class Watch {
  /** They make a run of another kind, or write to what is watched. */
  private static final List<Setting<?>> REFUSED =
      List.of(
          Schema.SLURM,
          Schema.SHARD,
          Schema.LIST_ONLY,
          Schema.RERUN_FAILED,
          Schema.BLESS,
          Schema.UPDATE_KNOWN_FAILURES,
          Schema.RUNTEST_FLAGS);

  private Watch() {}

  /** Runs until it is interrupted, and gives its last run's outcome. */
  public static Outcome run(Settings settings, Frontend frontend) {
    for (Setting<?> setting : REFUSED) {
      if (!settings.texts(setting).isEmpty()) {
        throw new CannotRunException(
            "watch does not take " + settings.spell(setting) + "; use check");
      }
    }
    CheckRequest request =
        new CheckRequest(
            settings.with(Schema.INCREMENTAL, true),
            TargetSettings.of(settings),
            Depth.AS_WRITTEN,
            Claims.NONE);
    SuiteSettings place = SuiteSettings.of(settings);
    if (!Files.isDirectory(place.root())) {
      throw new CannotRunException("there is no folder to watch at " + place.root());
    }
    Consumer<Event> notices = frontend.notices();
    try (Shutdown shutdown = new Shutdown();
        WatchedFiles files =
            new WatchedFiles(place.root(), List.of(place.output(), request.cacheFolder()))) {
      Stream.of(Schema.KNOWN_FAILURES, Schema.FILES)
          .flatMap(setting -> settings.path(setting).stream())
          .forEach(file -> files.add(Set.of(file.toAbsolutePath())));
      while (true) {
        Outcome outcome = once(request, frontend, files);
        if (shutdown.isAsked()) {
          return outcome;
        }
        notices.accept(Event.info("Watching for changes; Ctrl-C ends."));
        Optional<Path> saved = files.awaitChange(shutdown::isAsked);
        if (saved.isEmpty()) {
          return outcome;
        }
        notices.accept(Event.info(Disk.shortPath(saved.get()) + " changed."));
      }
    }
  }

  /** A run that cannot be made, as with a half-written profile, may be mended by the next save. */
  private static Outcome once(CheckRequest request, Frontend frontend, WatchedFiles files) {
    Consumer<Event> commands =
        event -> {
          if (event instanceof Event.TestFinished finished) {
            finished.report().steps().forEach(step -> files.addNamedIn(step.command()));
          } else if (event instanceof Event.Prepared prepared) {
            files.addNamedIn(prepared.step().command());
          }
        };
    Outcome outcome;
    try {
      Frontend heard = frontend.withListener(frontend.listener().andThen(commands));
      outcome =
          Runtest.hostedOr(
              request,
              heard,
              noted -> Check.run(noted, heard, cache -> files.add(cache.consulted())));
    } catch (CannotRunException e) {
      CheckRequest.withdrawReports(request.settings());
      outcome = new Outcome(Outcome.Status.NOT_RUN, String.valueOf(e.getMessage()));
    }
    if (outcome.status() == Outcome.Status.NOT_RUN) {
      frontend.notices().accept(Event.warning(outcome.message()));
    }
    return outcome;
  }
}
