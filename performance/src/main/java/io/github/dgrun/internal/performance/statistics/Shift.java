package io.github.dgrun.internal.performance.statistics;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Median;
import org.apache.commons.statistics.inference.AlternativeHypothesis;
import org.apache.commons.statistics.inference.MannWhitneyUTest;
import org.apache.commons.statistics.inference.WilcoxonSignedRankTest;

/**
 * How far one series lies above another: the estimate of Hodges and Lehmann, with the rank test
 * that belongs to it. Outliers, which a busy machine makes many of, move neither.
 */
public final class Shift {
  /** Whether the samples of the two series were taken side by side. */
  public enum Design {
    PAIRED,
    INDEPENDENT
  }

  private final Design design;
  private final double[] before;
  private final double[] after;

  /** Sorted: the means of every two paired differences, or every difference between the series. */
  private final double[] candidates;

  Shift(Design design, double[] before, double[] after) {
    this.design = design;
    this.before = before;
    this.after = after;
    DoubleStream.Builder all = DoubleStream.builder();
    for (int i = 0; i < after.length; i++) {
      for (int j = design == Design.PAIRED ? i : 0; j < before.length; j++) {
        all.add(
            design == Design.PAIRED
                ? ((after[i] - before[i]) + (after[j] - before[j])) / 2
                : after[i] - before[j]);
      }
    }
    candidates = all.build().sorted().toArray();
  }

  public static double median(double[] values) {
    return Median.withDefaults().withCopy(true).evaluate(values);
  }

  double estimate() {
    return median(candidates);
  }

  /** The interval that reaches this many standard deviations of the rank statistic each way. */
  Optional<Interval> interval(double deviations) {
    double n = after.length;
    double m = before.length;
    double variance =
        design == Design.PAIRED ? n * (n + 1) * (2 * n + 1) / 24 : n * m * (n + m + 1) / 12;
    int outside =
        (int) Math.floor(candidates.length / 2.0 - deviations * Math.sqrt(variance) - 0.5);
    return outside < 0
        ? Optional.empty()
        : Optional.of(
            new Interval(candidates[outside], candidates[candidates.length - 1 - outside]));
  }

  /** The chance of ranks this high if the true shift were the given one. */
  double chanceAbove(double shift) {
    return chance(AlternativeHypothesis.GREATER_THAN, shift);
  }

  double chanceBelow(double shift) {
    return chance(AlternativeHypothesis.LESS_THAN, shift);
  }

  private double chance(AlternativeHypothesis side, double shift) {
    if (Arrays.stream(candidates).allMatch(candidate -> candidate == shift)) {
      return 1;
    } else if (design == Design.INDEPENDENT) {
      return MannWhitneyUTest.withDefaults()
          .with(side)
          .withMu(shift)
          .test(after, before)
          .getPValue();
    }
    double[] differences =
        IntStream.range(0, after.length).mapToDouble(i -> after[i] - before[i]).toArray();
    return WilcoxonSignedRankTest.withDefaults()
        .with(side)
        .withMu(shift)
        .test(differences)
        .getPValue();
  }
}
