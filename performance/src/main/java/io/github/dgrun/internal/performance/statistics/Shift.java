package io.github.dgrun.internal.performance.statistics;

import java.util.Arrays;
import java.util.Optional;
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

  private static final double PRECISION = 1e-12;

  private final Design design;
  private final double[] before;
  private final double[] after;

  // Each sum of a row and a column is a candidate for the shift: the mean of two paired
  // differences, or a difference between the series. Both are sorted.
  private final double[] rows;
  private final double[] columns;
  private final long candidates;

  Shift(Design design, double[] before, double[] after) {
    this.design = design;
    this.before = before;
    this.after = after;
    if (design == Design.PAIRED) {
      rows = Arrays.stream(differences()).map(difference -> difference / 2).sorted().toArray();
      columns = rows;
      candidates = rows.length * (rows.length + 1L) / 2;
    } else {
      rows = Arrays.stream(after).sorted().toArray();
      columns = Arrays.stream(before).map(value -> -value).sorted().toArray();
      candidates = (long) rows.length * columns.length;
    }
  }

  private double[] differences() {
    return IntStream.range(0, after.length).mapToDouble(i -> after[i] - before[i]).toArray();
  }

  /**
   * The candidate with this many below it. It is found by halving, as they are too many to sort.
   */
  private double candidate(long rank) {
    double low = Math.nextDown(rows[0] + columns[0]);
    double high = rows[rows.length - 1] + columns[columns.length - 1];
    while (high - low > PRECISION) {
      double middle = (low + high) / 2;
      if (countUpTo(middle) > rank) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return greatestUpTo(high);
  }

  private long countUpTo(double limit) {
    long count = 0;
    int end = columns.length;
    for (int row = 0; row < rows.length; row++) {
      end = endUpTo(limit, row, end);
      count += Math.max(0, end - (design == Design.PAIRED ? row : 0));
    }
    return count;
  }

  private double greatestUpTo(double limit) {
    double greatest = Double.NEGATIVE_INFINITY;
    int end = columns.length;
    for (int row = 0; row < rows.length; row++) {
      end = endUpTo(limit, row, end);
      greatest = end == 0 ? greatest : Math.max(greatest, rows[row] + columns[end - 1]);
    }
    return greatest;
  }

  /** How many columns keep a row within the limit, given how many did so for the last row. */
  private int endUpTo(double limit, int row, int lastEnd) {
    int end = lastEnd;
    while (end > 0 && rows[row] + columns[end - 1] > limit) {
      end--;
    }
    return end;
  }

  public static double median(double[] values) {
    return Median.withDefaults().withCopy(true).evaluate(values);
  }

  double estimate() {
    return (candidate((candidates - 1) / 2) + candidate(candidates / 2)) / 2;
  }

  /** The interval that reaches this many standard deviations of the rank statistic each way. */
  Optional<Interval> interval(double deviations) {
    double n = after.length;
    double m = before.length;
    double variance =
        design == Design.PAIRED ? n * (n + 1) * (2 * n + 1) / 24 : n * m * (n + m + 1) / 12;
    long outside = (long) Math.floor(candidates / 2.0 - deviations * Math.sqrt(variance) - 0.5);
    return outside < 0
        ? Optional.empty()
        : Optional.of(new Interval(candidate(outside), candidate(candidates - 1 - outside)));
  }

  /** The chance of ranks this high if the true shift were the given one. */
  double chanceAbove(double shift) {
    return chance(AlternativeHypothesis.GREATER_THAN, shift);
  }

  double chanceBelow(double shift) {
    return chance(AlternativeHypothesis.LESS_THAN, shift);
  }

  private double chance(AlternativeHypothesis side, double shift) {
    if (candidate(0) == shift && candidate(candidates - 1) == shift) {
      return 1;
    } else if (design == Design.INDEPENDENT) {
      return MannWhitneyUTest.withDefaults()
          .with(side)
          .withMu(shift)
          .test(after, before)
          .getPValue();
    }
    return WilcoxonSignedRankTest.withDefaults()
        .with(side)
        .withMu(shift)
        .test(differences())
        .getPValue();
  }
}
