package io.github.dgrun.internal.goal.cluster;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.engine.OutputFolder;
import io.github.dgrun.internal.engine.Shutdown;
import io.github.dgrun.internal.format.directives.PassList;
import io.github.dgrun.internal.goal.check.Check;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.goal.check.Shard;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.ReportFiles;
import io.github.dgrun.internal.report.StatusReport;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.ActiveClock;
import io.github.dgrun.internal.support.process.Programs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Submits the shards as a job array, watches it, submits a lost shard again, and merges. */
public final class SlurmRun {

  private static final int MAX_TRIES = 3;

  /** A network file system can be slow to show a job's last files. */
  private static final int LOOKS_UNTIL_LOST = 3;

  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);

  private static final Duration CONTROLLER_OUTAGE = Duration.ofMinutes(10);

  private final SuiteSettings place;
  private final Frontend frontend;
  private final Consumer<Event> notices;
  private final StatusReport status;
  private final int count;
  private final Path folder;
  private final SortedMap<Integer, ShardJob> open = new TreeMap<>();
  private final List<ShardResults> finished = new ArrayList<>();
  private int finishedTests;

  private SlurmRun(CheckRequest request, Frontend frontend, int count) {

    this.frontend = frontend;
    this.count = count;
    place = SuiteSettings.of(request.settings());
    notices = frontend.notices();
    status = new StatusReport(frontend);
    folder = place.output().resolve(CheckRequest.SLURM_FOLDER);
  }

  /**
   * Runs the tests through Slurm if the user asks for that, unless this process is one of its jobs.
   */
  public static Outcome orHere(CheckRequest request, Frontend frontend) {
    return orHere(
        request,
        frontend,
        () ->
            new PassList(SuiteSettings.of(request.settings()), request.targets()).profile().name(),
        () -> Check.run(request, frontend));
  }

  /** The same for any way to run the tests here, whose reports take this name. */
  public static Outcome orHere(
      CheckRequest request, Frontend frontend, Supplier<String> name, Supplier<Outcome> here) {
    Settings settings = request.settings();
    Optional<Integer> shards = settings.find(Schema.SLURM);
    if (shards.isEmpty() || CheckRequest.slurmTask(settings).isPresent()) {
      return here.get();
    }
    return new SlurmRun(request, frontend, new Shard(1, shards.get()).count())
        .run(name, frontend.sameCommand().get(), settings.words(Schema.SLURM_OPTIONS));
  }

  private Outcome run(Supplier<String> name, List<String> command, List<String> options) {
    for (String program : List.of("sbatch", "squeue", "scancel")) {
      if (Programs.find(program).isEmpty()) {
        throw new CannotRunException("Slurm's " + program + " is not on the PATH");
      }
    }

    String profile = name.get();
    try (Shutdown shutdown = new Shutdown()) {
      Optional<String> cutShort;
      ReportFiles.withdraw(place.output());
      try (OutputFolder unused = OutputFolder.open(place.output())) {
        Disk.deleteTree(folder);
        cutShort = submitAndWatch(new Slurm(folder, command, options), shutdown);
      }
      open.values().forEach(attempt -> attempt.results().ifPresent(finished::add));
      List<String> variations = finished.isEmpty() ? List.of() : finished.get(0).run().variations();
      return Merge.replay(
          new Event.RunStarted(profile, place.root(), place.output(), variations),
          cutShort.isEmpty() ? ShardSet.whole(finished) : finished,
          cutShort,
          frontend);
    }
  }

  /** Returns when every shard has finished, or with the reason why one will not. */
  private Optional<String> submitAndWatch(Slurm slurm, Shutdown shutdown) {
    String cause;
    try {
      String job = slurm.submit("1-" + count, 1);
      notices.accept(
          Event.info("Submitted " + Text.count(count, "shard") + " as Slurm job " + job));
      for (int shard = 1; shard <= count; shard++) {
        open.put(shard, new ShardJob(folder, shard, 1));
      }
      watch(slurm, shutdown);
      return Optional.empty();
    } catch (CancellationException e) {
      cause = "it was interrupted";
    } catch (CannotRunException e) {
      cause = String.valueOf(e.getMessage());
    }
    if (!slurm.cancel()) {
      notices.accept(
          Event.warning(
              "jobs may be left; to cancel them: " + ShellWords.join(slurm.cancellation())));
    }
    return Optional.of(cause);
  }

  private void watch(Slurm slurm, Shutdown shutdown) {
    long start = ActiveClock.nanoTime();
    long lastAnswer = start;
    while (!open.isEmpty()) {
      // The longer a run has taken, the less a prompt answer is worth the controller's time.
      Duration pause = FIRST_PAUSE.plusNanos((ActiveClock.nanoTime() - start) / 20);
      shutdown.pause(Collections.min(List.of(pause, LONGEST_PAUSE)));
      Map<Integer, String> queue;
      try {
        queue = slurm.queue();
        lastAnswer = ActiveClock.nanoTime();
      } catch (CannotRunException e) {
        if (ActiveClock.nanoTime() - lastAnswer > CONTROLLER_OUTAGE.toNanos()) {
          throw e;
        }
        notices.accept(Event.warning(String.valueOf(e.getMessage()).replace('\n', ' ')));
        continue;
      }
      for (ShardJob attempt : List.copyOf(open.values())) {
        attempt.absences = queue.containsKey(attempt.shard) ? 0 : attempt.absences + 1;
        if (attempt.absences > 0) {
          settle(attempt, slurm);
        }
      }
      show(queue);
    }
  }

  /**
   * For a job that has left the queue: takes its results, waits for its files, or submits it again.
   */
  private void settle(ShardJob attempt, Slurm slurm) {
    String shard = "shard " + attempt.shard + "/" + count;
    Optional<ShardResults> results = attempt.ended() ? attempt.results() : Optional.empty();
    if (results.isPresent() && results.get().unfinished().isEmpty()) {
      finished.add(results.get());
      finishedTests += attempt.testsDone();
      open.remove(attempt.shard);
    } else if (attempt.absences < LOOKS_UNTIL_LOST) {
      return;
    } else if (attempt.ended()) {
      throw new CannotRunException(shard + " could not be run to its end" + attempt.endOfOutput());
    } else if (attempt.number == MAX_TRIES) {
      throw new CannotRunException(
          shard + " was lost " + MAX_TRIES + " times" + attempt.endOfOutput());
    } else {
      String job = slurm.submit(Integer.toString(attempt.shard), attempt.number + 1);
      notices.accept(Event.warning(shard + " was lost; submitted it again as job " + job));
      open.put(attempt.shard, new ShardJob(folder, attempt.shard, attempt.number + 1));
    }
  }

  private void show(Map<Integer, String> queue) {
    int tests = finishedTests + open.values().stream().mapToInt(ShardJob::testsDone).sum();
    String shards =
        "shards: %s done, %s running, %s waiting"
            .formatted(
                finished.size(),
                Collections.frequency(queue.values(), "RUNNING"),
                Collections.frequency(queue.values(), "PENDING"));
    status.show(Text.count(tests, "test") + " done; " + shards, shards);
  }
}
