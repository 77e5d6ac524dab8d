package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.support.Lists;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Compares one test's samples, again and again as they grow. It remembers when each metric first
 * looked worse, because only the samples taken since can confirm that.
 */
public final class Detector {
  /** The chance of a false alarm that all the comparisons of a run share. */
  private static final double SIGNIFICANCE = 0.01;

  private static final double CONFIRMATION = 0.05;
  private static final double DEVIATIONS_FOR_95_PERCENT = 1.96;
  private static final double LEAST_NANOS = 500_000;
  private static final double LEAST_BYTES = 512 << 10;
  private static final double TICK_NANOS = 10_000_000;

  /**
   * What holds for every comparison of a run.
   *
   * @param comparisons how many the run makes, for Bonferroni's correction
   * @param load how many runnable threads there are for each processor
   */
  public record Run(int comparisons, double load) {}

  private final Shift.Design design;
  private final double threshold;
  private final Map<Metric, Integer> suspectedAt = new HashMap<>();

  /** The threshold is the least change that counts, as a fraction. */
  public Detector(Shift.Design design, double threshold) {
    this.design = design;
    this.threshold = threshold;
  }

  public List<MetricChange> compare(List<Sample> before, List<Sample> after, Run run) {
    return Metric.of(Lists.concat(after, before)).stream()
        .map(metric -> new Comparison(metric, before, after, run).change())
        .toList();
  }

  /** One metric. It works on logarithms, on which a ratio is a shift. */
  private final class Comparison {
    private final Metric metric;
    private final double[] before;
    private final double[] after;
    private final double resolution;
    private final double negligible;
    private final double least;
    private final double level;
    private final Interval drift;

    Comparison(Metric metric, List<Sample> earlier, List<Sample> later, Run run) {
      this.metric = metric;
      before = metric.values(earlier);
      after = metric.values(later);
      resolution = resolution();
      boolean stored = design == Shift.Design.INDEPENDENT;
      // Under load, real time grows by waits for a processor that the system does not report.
      double explained =
          stored && metric.equals(Metric.REAL_TIME)
              ? Shift.median(Metric.CPU_TIME.values(later)) * Math.max(1, 2 * run.load())
              : 0;
      double base = Math.max(resolution, Shift.median(before));
      negligible = Math.log1p(Math.max(threshold, resolution / base));
      least = Math.max(negligible, Math.log1p(explained / base));
      level = SIGNIFICANCE / run.comparisons();
      drift = stored && metric.isTime() ? drift(earlier, later) : new Interval(0, 0);
    }

    /** The smallest difference that means anything. */
    private double resolution() {
      if (!metric.isTime()) {
        return metric.equals(Metric.PEAK_MEMORY) ? LEAST_BYTES : 1;
      }
      boolean ticks = isInTicks(before) || isInTicks(after);
      return ticks ? 2 * TICK_NANOS : LEAST_NANOS;
    }

    MetricChange change() {
      Shift shift = since(0);
      Optional<Interval> interval =
          steadyRange(after)
              .or(() -> shift.interval(DEVIATIONS_FOR_95_PERCENT))
              .map(range -> new Interval(range.low() - drift.high(), range.high() - drift.low()));
      Standing standing = interval.map(range -> standing(shift, range)).orElse(Standing.TOO_FEW);
      return new MetricChange(
          metric,
          Shift.median(before),
          Shift.median(after),
          Math.expm1(shift.estimate()),
          interval.map(range -> range.map(Math::expm1)),
          Math.expm1(least),
          standing);
    }

    private Standing standing(Shift shift, Interval range) {
      // Samples from two occasions always differ a little, so they must prove more than that.
      double margin = design == Shift.Design.INDEPENDENT ? least / 2 : 0;
      boolean steady = steadyRange(after).isPresent();
      if (range.low() > margin && shift.estimate() - drift.high() >= least) {
        int fresh = suspectedAt.computeIfAbsent(metric, key -> after.length);
        double harmless = drift.high() + margin;
        boolean confirmed =
            fresh < after.length
                && (steady
                    || (shift.chanceAbove(harmless) < level
                        && since(fresh).chanceAbove(harmless) < CONFIRMATION));
        return confirmed ? Standing.REGRESSED : Standing.SUSPECT;
      } else if (shift.estimate() - drift.low() <= -least
          && (steady || shift.chanceBelow(drift.low() - margin) < SIGNIFICANCE)) {
        return Standing.IMPROVED;
      }
      if (range.high() >= negligible) {
        return Standing.NOISY;
      }
      return metric.kind() == Metric.Kind.SECTION_TIME && !rulesOutTheThreshold(range)
          ? Standing.TOO_SHORT
          : Standing.UNCHANGED;
    }

    /** Equal readings prove nothing below the resolution, or about less than a clock's steps. */
    private boolean rulesOutTheThreshold(Interval range) {
      double length = Shift.median(before);
      return length > resolution
          && (resolution == LEAST_NANOS || length * threshold >= resolution)
          && range.high() < Math.log1p(threshold);
    }

    /** Counts that repeat almost exactly need no ranks: their extremes are the interval. */
    private Optional<Interval> steadyRange(double[] counts) {
      if (!metric.equals(Metric.INSTRUCTIONS) || counts.length < 2) {
        return Optional.empty();
      }
      DoubleSummaryStatistics old = Arrays.stream(logarithms(before, 0)).summaryStatistics();
      DoubleSummaryStatistics now = Arrays.stream(logarithms(counts, 0)).summaryStatistics();
      return Optional.of(new Interval(now.getMin() - old.getMax(), now.getMax() - old.getMin()))
          .filter(range -> range.high() - range.low() < least / 10);
    }

    private Shift since(int first) {
      return new Shift(
          design,
          logarithms(before, design == Shift.Design.PAIRED ? first : 0),
          logarithms(after, first));
    }

    private double[] logarithms(double[] values, int first) {
      return Arrays.stream(values, first, values.length)
          .map(value -> Math.log(Math.max(value, resolution)))
          .toArray();
    }
  }

  /** Whether most times are whole ticks. A Java section has the coarse clock in some runs only. */
  private static boolean isInTicks(double[] times) {
    return 2 * Arrays.stream(times).filter(time -> time % TICK_NANOS == 0).count() > times.length;
  }

  /** How much faster or slower the machine itself may have become. The range always includes 0. */
  private static Interval drift(List<Sample> before, List<Sample> after) {
    double[] then = yardstick(before);
    double[] now = yardstick(after);
    if (then.length == 0 || now.length == 0) {
      return new Interval(0, 0);
    }
    Shift shift = new Shift(Shift.Design.INDEPENDENT, then, now);
    Interval range = shift.interval(1).orElse(new Interval(shift.estimate(), shift.estimate()));
    return new Interval(Math.min(0, range.low()), Math.max(0, range.high()));
  }

  private static double[] yardstick(List<Sample> samples) {
    return samples.stream()
        .mapToDouble(sample -> sample.process().getOrDefault(Figure.YARDSTICK_NS, 0L))
        .filter(nanos -> nanos > 0)
        .map(Math::log)
        .toArray();
  }
}
