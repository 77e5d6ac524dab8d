package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Metric;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * What became of one metric of one test. Changes are fractions: 0.1 is 10% more.
 *
 * @param before the median of the samples that it is compared with
 * @param after the median of this run's
 * @param threshold the least change that counts
 */
public record MetricChange(
    Metric metric,
    double before,
    double after,
    double estimate,
    Optional<Interval> interval,
    double threshold,
    Standing standing) {

  /** The verdicts, the worst first. */
  public enum Standing {
    REGRESSED("REGRESSED"),
    /** It looks worse, and fresh samples have yet to confirm that. */
    SUSPECT("UNCONFIRMED"),
    TOO_FEW("TOO FEW SAMPLES"),
    NOISY("too noisy"),
    /** A section seems the same, but a change of the threshold would not have shown. */
    TOO_SHORT("too short"),
    IMPROVED("improved"),
    UNCHANGED("unchanged");

    private final String words;

    Standing(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /** The verdict when no more samples will come: a suspect that may be harmless is just noise. */
  public MetricChange concluded() {
    boolean mayBeHarmless = interval.filter(range -> range.low() < threshold).isPresent();
    return standing == Standing.SUSPECT && mayBeHarmless
        ? new MetricChange(metric, before, after, estimate, interval, threshold, Standing.NOISY)
        : this;
  }

  /** The verdict on a whole test. */
  public static Optional<Standing> worst(List<MetricChange> changes) {
    return changes.stream()
        .filter(change -> change.metric.isPrimary() || change.standing != Standing.NOISY)
        .map(MetricChange::standing)
        .filter(standing -> standing != Standing.TOO_SHORT)
        .min(Comparator.naturalOrder());
  }
}
