package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.CountVerdict;
import io.github.dgrun.internal.performance.statistics.Detector;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.support.Text;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.function.Predicate;

/**
 * Measures trials one at a time and in turn, so that a burst of noise is spread over them all. The
 * time that is left then goes to those that are undecided, and at last to counting instructions.
 */
final class Rounds {
  // Limits on samples, as multiples of the repeats.
  private static final int MOST = 100;
  private static final int MOST_FOR_MANY_SECTIONS = 25;
  private static final int MOST_FOR_BASELINE = 40;
  private static final int MOST_PAIRS_BEFORE_COUNTING = 3;
  private static final int MANY_SECTIONS = 100;
  private static final int PARTS_OF_BUDGET_FOR_BASELINE = 3;
  private static final Duration LEAST_SUSPENSION = Duration.ofMillis(50);
  private static final int LEAST_BATCH_FOR_RANKS = 5;
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(30);

  /**
   * What to measure with. The clocks give nanoseconds.
   *
   * @param refining whether samples that are to be a baseline may outnumber the repeats
   * @param clock stands still while the run is suspended
   * @param wallClock goes on
   * @param load as {@code Machine.load}
   */
  record Limits(
      int repeats,
      boolean refining,
      Duration budget,
      LongSupplier clock,
      LongSupplier wallClock,
      DoubleSupplier load) {}

  private final List<Trial> trials;
  private final Limits limits;
  private final Consumer<String> progress;
  private final Map<Trial, Long> lastCost = new HashMap<>();
  private final long deadline;
  private final DoubleSummaryStatistics load = new DoubleSummaryStatistics();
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
    return run(changes -> false);
  }

  /** The same, where all get more samples for as long as a question about them all is open. */
  Map<Trial, List<MetricChange>> run(Predicate<Collection<List<MetricChange>>> isOpenForAll) {
    measureAll();
    if (limits.refining()) {
      refine();
    }
    while (true) {
      Map<Trial, List<MetricChange>> changes = changes();
      int forAll = isOpenForAll.test(changes.values()) ? MOST * limits.repeats() : 0;
      List<Trial> open =
          trials.stream()
              .filter(
                  trial -> {
                    List<MetricChange> own = changes.getOrDefault(trial, List.of());
                    return trial.count() < Math.max(own.isEmpty() ? 0 : forAll, most(trial, own));
                  })
              .toList();
      long forCounts = trials.stream().mapToLong(trial -> costOfCounting(trial, changes)).sum();
      Map<Trial, Integer> batches = batches(open, timeLeft() - Math.min(forCounts, timeLeft() / 2));
      if (!batches.isEmpty()) {
        progress.accept("Measuring " + Text.count(batches.size(), "undecided program") + " again.");
        measure(batches);
      } else if (!count(changes)) {
        changes.replaceAll((trial, own) -> own.stream().map(MetricChange::concluded).toList());
        return changes;
      }
    }
  }

  /** Counts what is to be a baseline, and what the times left open. Says whether there was any. */
  private boolean count(Map<Trial, List<MetricChange>> changes) {
    List<Trial> open =
        trials.stream()
            .filter(trial -> costOfCounting(trial, changes) > 0)
            .sorted(Comparator.comparingLong(this::cost))
            .toList();
    if (!open.isEmpty()) {
      progress.accept("Counting the instructions of " + Text.count(open.size(), "program") + ".");
    }
    for (Trial trial : open) {
      if (isCountable(trial)) {
        trial.countInstructions();
      }
    }
    return !open.isEmpty();
  }

  /** Nothing, if it is not to be counted. */
  private long costOfCounting(Trial trial, Map<Trial, List<MetricChange>> changes) {
    boolean wanted =
        !trial.compares() || CountVerdict.isWanted(changes.getOrDefault(trial, List.of()));
    return wanted && isCountable(trial) ? trial.costOfCounting(cost(trial)).orElseThrow() : 0;
  }

  private boolean isCountable(Trial trial) {
    return trial.costOfCounting(cost(trial)).orElse(Long.MAX_VALUE) <= timeLeft();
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
          trial.keepOnly(0);
        }
        batches.put(trial, (int) Math.min(limits.repeats() - trial.count(), affordable));
      }
    }
    measure(batches);
  }

  /** No later run can cure the noise of a baseline, so a noisy one gets more samples now. */
  private void refine() {
    long reserve = timeLeft() - timeLeft() / PARTS_OF_BUDGET_FOR_BASELINE;
    while (true) {
      List<Trial> noisy =
          trials.stream()
              .filter(trial -> !trial.isBroken() && trial.count() > 0)
              .filter(trial -> trial.count() < MOST_FOR_BASELINE * limits.repeats())
              .filter(trial -> !trial.isPrecise(isCountable(trial)))
              .toList();
      Map<Trial, Integer> batches = batches(noisy, timeLeft() - reserve);
      if (batches.isEmpty()) {
        return;
      }
      progress.accept("Measuring " + Text.count(batches.size(), "noisy program") + " again.");
      measure(batches);
    }
  }

  private Map<Trial, List<MetricChange>> changes() {
    int comparisons =
        trials.stream()
            .filter(Trial::compares)
            .mapToInt(trial -> Metric.of(trial.after()).size())
            .sum();
    Map<Trial, List<MetricChange>> changes = new HashMap<>();
    for (Trial trial : trials) {
      boolean countable = !trial.isPaired() && isCountable(trial);
      changes.put(
          trial, trial.changes(new Detector.Run(comparisons, load.getAverage()), countable));
    }
    return changes;
  }

  /** The most samples that are worth taking, given the verdicts so far. */
  private int most(Trial trial, List<MetricChange> changes) {
    if (changes.stream().anyMatch(change -> change.standing() == Standing.REGRESSED)) {
      return 0;
    }
    int most = changes.size() > MANY_SECTIONS ? MOST_FOR_MANY_SECTIONS : MOST;
    boolean willCount = costOfCounting(trial, Map.of(trial, changes)) > 0;
    int beforeCounting = trial.isPaired() ? MOST_PAIRS_BEFORE_COUNTING : 1;
    int times = 0;
    for (MetricChange change : changes) {
      int wanted =
          switch (change.standing()) {
            case SUSPECT, TOO_FEW, ERRATIC -> most;
            case NOISY ->
                !change.counts() && change.estimate() < change.threshold()
                    ? 0
                    : willCount && change.metric().isTime() ? beforeCounting : most;
            // Counts have their say once a chance difference is gone.
            case TOO_SHORT -> change.looksWorse() && trial.hasCounts() ? MOST_FOR_MANY_SECTIONS : 0;
            case REGRESSED, IMPROVED, UNCHANGED, COUNTED -> 0;
          };
      times = Math.max(times, wanted);
    }
    return times * Math.max(limits.repeats(), LEAST_BATCH_FOR_RANKS);
  }

  /** The cheapest first, so that what they leave of their share goes to the others. */
  private Map<Trial, Integer> batches(List<Trial> open, long time) {
    Map<Trial, Integer> batches = new LinkedHashMap<>();
    long left = time;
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

  /** A sample during which the run was suspended is taken again. */
  private void measure(Trial trial) {
    int count = trial.count();
    boolean again = true;
    while (again) {
      long wallStart = limits.wallClock().getAsLong();
      long start = limits.clock().getAsLong();
      trial.measure();
      long cost = limits.clock().getAsLong() - start;
      lastCost.put(trial, cost);
      long suspended = limits.wallClock().getAsLong() - wallStart - cost;
      again = suspended > LEAST_SUSPENSION.toNanos() && !trial.isBroken();
      if (again) {
        trial.keepOnly(count);
        again = timeLeft() > 0;
      }
    }
    load.accept(limits.load().getAsDouble());
  }

  private long cost(Trial trial) {
    return Math.max(1, lastCost.getOrDefault(trial, 0L));
  }

  private long timeLeft() {
    return deadline - limits.clock().getAsLong();
  }
}
