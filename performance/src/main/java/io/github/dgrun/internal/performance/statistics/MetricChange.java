package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Reading;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What became of one metric of one test. Changes are fractions: 0.1 is 10% worse.
 *
 * @param before the median of the samples that it is compared with
 * @param after the median of this run's
 * @param threshold the least change that counts
 * @param looksWorse whether the samples point to a regression, proven or not
 */
public record MetricChange(
    Metric metric,
    double before,
    double after,
    double estimate,
    Optional<Interval> interval,
    double threshold,
    boolean looksWorse,
    Standing standing) {

  /** The verdicts, the worst first. */
  public enum Standing {
    REGRESSED("REGRESSED"),
    /** It looks worse, and fresh samples have yet to confirm that. */
    SUSPECT("UNCONFIRMED"),
    TOO_FEW("TOO FEW SAMPLES"),
    /** Most runs are no worse, but a few are so much worse that the average is. */
    ERRATIC("erratic"),
    NOISY("too noisy"),
    /** It seems the same, but a change of the threshold would not have shown. */
    TOO_SHORT("too short"),
    IMPROVED("improved"),
    UNCHANGED("unchanged"),
    /** The times could not tell, and the instruction counts did. */
    COUNTED("left to the count");

    private final String words;

    Standing(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }

    /** Whether it is neither a pass nor a failure. */
    public boolean isUndecided() {
      return this == ERRATIC || this == NOISY || this == TOO_SHORT;
    }
  }

  /** The verdict when no more samples will come. What is still open goes by its best case. */
  public MetricChange concluded() {
    if (standing != Standing.SUSPECT && standing != Standing.NOISY) {
      return this;
    }
    boolean mayBeHarmless = interval.filter(range -> range.low() < threshold).isPresent();
    return with(mayBeHarmless ? Standing.NOISY : Standing.SUSPECT);
  }

  /** The change of the value itself, which falls when a higher one would be better. */
  public double shownEstimate() {
    return shown(estimate);
  }

  public Optional<Interval> shownInterval() {
    return interval.map(
        range ->
            new Interval(
                Math.min(shown(range.low()), shown(range.high())),
                Math.max(shown(range.low()), shown(range.high()))));
  }

  private double shown(double worse) {
    return metric.better() == Reading.Better.HIGHER
        ? 1 / Math.max(1 + worse, Double.MIN_NORMAL) - 1
        : worse;
  }

  MetricChange with(Standing other) {
    return new MetricChange(
        metric, before, after, estimate, interval, threshold, looksWorse, other);
  }

  /** Whether it has a say in the verdict on its test. */
  public boolean counts() {
    return standing != Standing.COUNTED
        && (metric.isPrimary() || looksWorse || standing != Standing.NOISY);
  }

  /** The verdict on a whole test. */
  public static Optional<Standing> worst(List<MetricChange> changes) {
    return changes.stream()
        .filter(MetricChange::counts)
        .map(MetricChange::standing)
        .min(Comparator.naturalOrder());
  }
}
