package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.Detector;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.support.Text;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;

/**
 * Measures trials one at a time and in turn, so that a burst of noise is spread over them all. The
 * time that is left then goes to those that are undecided.
 */
final class Rounds {
  // Limits on samples, as multiples of the repeats. More samples cannot cure a baseline's noise.
  private static final int MOST_FOR_STORED_NOISE = 4;
  private static final int MOST_FOR_PAIRED_NOISE = 20;
  private static final int MOST_FOR_SUSPECT = 25;
  private static final int LEAST_BATCH_FOR_RANKS = 5;
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

  /** What to measure with. The clock gives nanoseconds, and the load is {@code Machine.load}. */
  record Limits(int repeats, Duration budget, LongSupplier clock, DoubleSupplier load) {}

  private final List<Trial> trials;
  private final Limits limits;
  private final Consumer<String> progress;
  private final Map<Trial, Long> lastCost = new HashMap<>();
  private final long deadline;
  private double load;
  private long lastMessage;

  Rounds(List<Trial> trials, Limits limits, Consumer<String> progress) {
    this.trials = trials;
    this.limits = limits;
    this.progress = progress;
    lastMessage = limits.clock().getAsLong();
    deadline = lastMessage + limits.budget().toNanos();
  }

  /** The final changes of each trial. */
  Map<Trial, List<MetricChange>> run() {
    load = limits.load().getAsDouble();
    measureAll();
    while (true) {
      Map<Trial, List<MetricChange>> changes = changes();
      List<Trial> open =
          trials.stream()
              .filter(trial -> trial.count() < most(trial, changes.getOrDefault(trial, List.of())))
              .toList();
      Map<Trial, Integer> batches = batches(open);
      if (batches.isEmpty()) {
        changes.replaceAll((trial, own) -> own.stream().map(MetricChange::concluded).toList());
        return changes;
      }
      progress.accept("Measuring " + Text.count(batches.size(), "undecided program") + " again.");
      measure(batches);
    }
  }

  private void measureAll() {
    // Half of the time is held back for measuring suspects again.
    int parts = trials.stream().anyMatch(Trial::compares) ? 2 : 1;
    long share = timeLeft() / parts / Math.max(1, trials.size());
    Map<Trial, Integer> batches = new LinkedHashMap<>();
    for (Trial trial : trials) {
      if (timeLeft() > 0) {
        measure(trial);
        long affordable = share / cost(trial) - 1;
        // The first run is a warm-up, unless the budget has room for only a few more.
        if (affordable >= LEAST_BATCH_FOR_RANKS) {
          trial.forget();
        }
        batches.put(trial, (int) Math.min(limits.repeats() - trial.count(), affordable));
      }
    }
    measure(batches);
  }

  private Map<Trial, List<MetricChange>> changes() {
    load = Math.max(load, limits.load().getAsDouble());
    int comparisons =
        trials.stream()
            .filter(Trial::compares)
            .mapToInt(trial -> Metric.of(trial.after()).size())
            .sum();
    Map<Trial, List<MetricChange>> changes = new HashMap<>();
    trials.forEach(trial -> changes.put(trial, trial.changes(new Detector.Run(comparisons, load))));
    return changes;
  }

  /** The most samples that are worth taking, given the verdicts so far. */
  private int most(Trial trial, List<MetricChange> changes) {
    if (changes.stream().anyMatch(change -> change.standing() == Standing.REGRESSED)) {
      return 0;
    }
    int forNoise = trial.isPaired() ? MOST_FOR_PAIRED_NOISE : MOST_FOR_STORED_NOISE;
    int times = 0;
    for (MetricChange change : changes) {
      boolean matters = change.metric().isPrimary() || change.estimate() >= 2 * change.threshold();
      int wanted =
          switch (change.standing()) {
            case SUSPECT -> MOST_FOR_SUSPECT;
            case TOO_FEW -> forNoise;
            case NOISY -> matters ? forNoise : 0;
            case REGRESSED, TOO_SHORT, IMPROVED, UNCHANGED -> 0;
          };
      times = Math.max(times, wanted);
    }
    return times * Math.max(limits.repeats(), LEAST_BATCH_FOR_RANKS);
  }

  /** The cheapest first, so that what they leave of their share goes to the others. */
  private Map<Trial, Integer> batches(List<Trial> open) {
    Map<Trial, Integer> batches = new LinkedHashMap<>();
    long left = timeLeft();
    int waiting = open.size();
    for (Trial trial : open.stream().sorted(Comparator.comparingLong(this::cost)).toList()) {
      int wanted = Math.max(limits.repeats(), trial.count() / 2);
      int size = (int) Math.min(wanted, left / waiting-- / cost(trial));
      if (size > 0) {
        batches.put(trial, size);
        left -= size * cost(trial);
      }
    }
    return batches;
  }

  private void measure(Map<Trial, Integer> batches) {
    int rounds = batches.values().stream().max(Comparator.naturalOrder()).orElse(0);
    for (int round = 0; round < rounds; round++) {
      if (limits.clock().getAsLong() - lastMessage > LONGEST_SILENCE.toNanos()) {
        lastMessage = limits.clock().getAsLong();
        progress.accept("Round " + (round + 1) + " of " + rounds + ".");
      }
      for (Map.Entry<Trial, Integer> batch : batches.entrySet()) {
        Trial trial = batch.getKey();
        if (round < batch.getValue()
            && !trial.isBroken()
            && (timeLeft() > 0 || trial.count() == 0)) {
          measure(trial);
        }
      }
    }
  }

  private void measure(Trial trial) {
    long start = limits.clock().getAsLong();
    trial.measure();
    lastCost.put(trial, limits.clock().getAsLong() - start);
  }

  private long cost(Trial trial) {
    return Math.max(1, lastCost.getOrDefault(trial, 0L));
  }

  private long timeLeft() {
    return deadline - limits.clock().getAsLong();
  }
}
