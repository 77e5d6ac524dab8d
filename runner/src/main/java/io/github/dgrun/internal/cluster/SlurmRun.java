package io.github.dgrun.internal.cluster;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.process.Programs;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Reports;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.CheckSettings;
import io.github.dgrun.internal.run.OutputFolder;
import io.github.dgrun.internal.run.Passes;
import io.github.dgrun.internal.run.Shutdown;
import io.github.dgrun.internal.run.SuiteSettings;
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

/** Submits the shards as a job array, watches it, submits a lost shard again, and merges. */
final class SlurmRun {
  /** In the output folder. It stays until the next such run. */
  static final String FOLDER = ".dgrun-shards";

  private static final int MAX_TRIES = 3;

  /** A network file system can be slow to show a job's last files. */
  private static final int LOOKS_UNTIL_LOST = 3;

  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(10);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(30);
  private static final Duration CONTROLLER_OUTAGE = Duration.ofMinutes(10);

  private final CheckSettings settings;
  private final Frontend frontend;
  private final Screen screen;
  private final int count;
  private final Path folder;
  private final SortedMap<Integer, Attempt> open = new TreeMap<>();
  private final List<ShardResults> finished = new ArrayList<>();
  private int finishedTests;
  private String lastShown = "";
  private long lastShownAt;

  SlurmRun(CheckSettings settings, Frontend frontend, int count) {
    this.settings = settings;
    this.frontend = frontend;
    this.count = count;
    screen = frontend.screen();
    folder = settings.suite().output().resolve(FOLDER);
  }

  Outcome run(List<String> command, List<String> options) {
    for (String program : List.of("sbatch", "squeue", "scancel")) {
      if (Programs.find(program).isEmpty()) {
        throw new CannotRunException("Slurm's " + program + " is not on the PATH");
      }
    }
    SuiteSettings place = settings.suite();
    String profile = new Passes(place, settings.targets()).profile().name();
    try (Shutdown shutdown = new Shutdown()) {
      Optional<String> cutShort;
      try (OutputFolder unused = OutputFolder.open(place.output())) {
        Reports.withdraw(place.output(), profile);
        Disk.deleteTree(folder);
        cutShort = attend(new Slurm(folder, command, options), shutdown);
      }
      open.values().forEach(attempt -> attempt.results().ifPresent(finished::add));
      List<String> variations = finished.isEmpty() ? List.of() : finished.get(0).run().variations();
      return Merge.replay(
          new Event.RunStarted(profile, place.root(), place.output(), variations),
          cutShort.isEmpty() ? ShardSet.whole(finished) : finished,
          cutShort,
          screen,
          frontend.verbosity());
    }
  }

  /** Returns when every shard has finished, or with the reason why one will not. */
  private Optional<String> attend(Slurm slurm, Shutdown shutdown) {
    String cause;
    try {
      String job = slurm.submit("1-" + count, 1);
      screen.info("Submitted " + Text.count(count, "shard") + " as Slurm job " + job);
      for (int shard = 1; shard <= count; shard++) {
        open.put(shard, new Attempt(folder, shard, 1));
      }
      watch(slurm, shutdown);
      return Optional.empty();
    } catch (CancellationException e) {
      cause = "it was interrupted";
    } catch (CannotRunException e) {
      cause = String.valueOf(e.getMessage());
    }
    if (!slurm.cancel()) {
      screen.warning("jobs may be left; to cancel them: " + ShellWords.join(slurm.cancellation()));
    }
    return Optional.of(cause);
  }

  private void watch(Slurm slurm, Shutdown shutdown) {
    long start = System.nanoTime();
    long lastAnswer = start;
    while (!open.isEmpty()) {
      // The longer a run has taken, the less a prompt answer is worth the controller's time.
      Duration pause = FIRST_PAUSE.plusNanos((System.nanoTime() - start) / 20);
      shutdown.pause(Collections.min(List.of(pause, LONGEST_PAUSE)));
      Map<Integer, String> queue;
      try {
        queue = slurm.queue();
        lastAnswer = System.nanoTime();
      } catch (CannotRunException e) {
        if (System.nanoTime() - lastAnswer > CONTROLLER_OUTAGE.toNanos()) {
          throw e;
        }
        screen.warning(String.valueOf(e.getMessage()).replace('\n', ' '));
        continue;
      }
      for (Attempt attempt : List.copyOf(open.values())) {
        attempt.absences = queue.containsKey(attempt.shard) ? 0 : attempt.absences + 1;
        if (attempt.absences > 0) {
          settle(attempt, slurm);
        }
      }
      show(queue);
    }
  }

  /** Decides what becomes of a try whose job has left the queue. */
  private void settle(Attempt attempt, Slurm slurm) {
    String shard = "shard " + attempt.shard + "/" + count;
    Optional<ShardResults> results = attempt.ended() ? attempt.results() : Optional.empty();
    if (results.isPresent() && results.get().unfinished().isEmpty()) {
      finished.add(results.get());
      finishedTests += attempt.testsDone();
      open.remove(attempt.shard);
    } else if (attempt.absences < LOOKS_UNTIL_LOST) {
      return;
    } else if (attempt.ended()) {
      throw new CannotRunException(shard + " could not be run to its end" + attempt.lastWords());
    } else if (attempt.number == MAX_TRIES) {
      throw new CannotRunException(
          shard + " was lost " + MAX_TRIES + " times" + attempt.lastWords());
    } else {
      String job = slurm.submit(Integer.toString(attempt.shard), attempt.number + 1);
      screen.warning(shard + " was lost; submitted it again as job " + job);
      open.put(attempt.shard, new Attempt(folder, attempt.shard, attempt.number + 1));
    }
  }

  private void show(Map<Integer, String> queue) {
    int tests = finishedTests + open.values().stream().mapToInt(Attempt::testsDone).sum();
    String shards =
        "shards: %s done, %s running, %s waiting"
            .formatted(
                finished.size(),
                Collections.frequency(queue.values(), "RUNNING"),
                Collections.frequency(queue.values(), "PENDING"));
    String line = Text.count(tests, "test") + " done; " + shards;
    if (screen.isLive()) {
      screen.status(line);
    } else if (!shards.equals(lastShown)
        || System.nanoTime() - lastShownAt > LOG_INTERVAL.toNanos()) {
      screen.info(line);
      lastShown = shards;
      lastShownAt = System.nanoTime();
    }
  }
}
