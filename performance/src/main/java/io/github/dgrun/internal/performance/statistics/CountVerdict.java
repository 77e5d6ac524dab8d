package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Count;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Lets instruction counts settle what the times of a test left open. */
public final class CountVerdict {
  private CountVerdict() {}

  /** Whether counts could change the verdict on a test that has these changes. */
  public static boolean isWanted(List<MetricChange> changes) {
    return cpuTime(changes).isPresent()
        && changes.stream().noneMatch(change -> change.standing() == Standing.REGRESSED)
        && changes.stream().anyMatch(CountVerdict::isOpen);
  }

  /** The changes, with one for the instructions. Both lists of counts have some. */
  public static List<MetricChange> settle(
      List<MetricChange> changes, List<Count> before, List<Count> after, double threshold) {
    DoubleSummaryStatistics old =
        before.stream().mapToDouble(Count::instructions).summaryStatistics();
    DoubleSummaryStatistics now =
        after.stream().mapToDouble(Count::instructions).summaryStatistics();
    Interval range = new Interval(now.getMin() / old.getMax() - 1, now.getMax() / old.getMin() - 1);
    // Counts that do not repeat are as open as the times: so few have no ranks worth testing.
    Standing standing =
        range.high() - range.low() >= threshold / 10
            ? Standing.NOISY
            : range.low() >= threshold
                ? Standing.REGRESSED
                : range.high() >= threshold
                    ? Standing.NOISY
                    : range.high() <= -threshold ? Standing.IMPROVED : Standing.UNCHANGED;
    MetricChange count =
        new MetricChange(
            Metric.INSTRUCTIONS,
            old.getAverage(),
            now.getAverage(),
            now.getAverage() / old.getAverage() - 1,
            Optional.of(range),
            threshold,
            range.low() >= threshold,
            standing);
    double whole = cpuTime(changes).orElseThrow().before();
    return Stream.concat(
            changes.stream()
                .map(
                    change ->
                        settles(count, change, whole) ? change.with(Standing.COUNTED) : change),
            Stream.of(count))
        .toList();
  }

  private static boolean settles(MetricChange count, MetricChange time, double whole) {
    if (!isOpen(time) || count.standing() == Standing.NOISY) {
      return false;
    } else if (time.metric().equals(Metric.CPU_TIME) && count.standing() == Standing.REGRESSED) {
      return true;
    } else if (time.looksWorse() || !time.standing().isUndecided()) {
      // Equal counts cannot excuse a time that seems past the threshold: it may be the caches.
      return false;
    }
    // A section is safe only if the change of the whole program would be harmless within it.
    return time.metric().equals(Metric.CPU_TIME)
        || Math.abs(count.estimate()) * whole < count.threshold() * time.before();
  }

  private static boolean isOpen(MetricChange change) {
    Metric.Kind kind = change.metric().kind();
    return (kind == Metric.Kind.CPU_TIME || kind == Metric.Kind.SECTION_TIME)
        && (change.standing().isUndecided() || change.standing() == Standing.SUSPECT);
  }

  private static Optional<MetricChange> cpuTime(List<MetricChange> changes) {
    return changes.stream().filter(change -> change.metric().equals(Metric.CPU_TIME)).findFirst();
  }
}
