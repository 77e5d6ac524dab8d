package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Reading;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.support.Lists;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Compares one test's samples, again and again as they grow. It remembers when each metric first
 * looked worse, because only the samples taken since can confirm that.
 */
public final class Detector {
  /** The chance of a false alarm that all the comparisons of a run share. */
  private static final double SIGNIFICANCE = 0.01;

  private static final double CONFIRMATION = 0.05;
  static final double DEVIATIONS_FOR_95_PERCENT = 1.96;
  private static final double LEAST_NANOS = 500_000;
  private static final double LEAST_SECTION_NANOS = 50_000;
  private static final double LEAST_OPERATION_NANOS = 0.5;
  private static final double LEAST_OPERATION_BYTES = 4;
  private static final double LEAST_BYTES = 512 << 10;

  /** Stands for a counter of zero, which has no logarithm. */
  private static final double LEAST_COUNT = 1e-30;

  private static final double TICK_NANOS = 10_000_000;

  // A sample is a spike from this many times the median on. A shared core does less than that.
  private static final double SPIKE = 2.5;
  private static final double LEAST_SPIKE_NANOS = 5_000_000;

  /** How much slower a spell of noise can make a program, unseen by the calibration. */
  private static final double SPELL = Math.log(1.25);

  // A benchmark's mean takes in each disturbance, so it is watched only for gross changes.
  private static final double LEAST_MEAN = 0.25;
  private static final double LEAST_STORED_MEAN = 1;

  /** Even on an idle machine, real time can grow by this share of the CPU time. */
  private static final double LEAST_HIDDEN_WAIT = 0.25;

  /**
   * What holds for every comparison of a run.
   *
   * @param comparisons how many the run makes, for Bonferroni's correction
   * @param load how many threads of other programs were runnable, for each processor
   */
  public record Run(int comparisons, double load) {}

  /** How to allow for a machine whose speed is not what it was for the baseline. */
  public enum Allowance {
    /** The calibration is believed. */
    CALIBRATE,
    /** Any change of speed only adds doubt, which instruction counts will settle. */
    DOUBT
  }

  private final Shift.Design design;
  private final double threshold;
  private final Map<Metric, Integer> suspectedAt = new HashMap<>();

  /** The threshold is the least change that counts, as a fraction. */
  public Detector(Shift.Design design, double threshold) {
    this.design = design;
    this.threshold = threshold;
  }

  public List<MetricChange> compare(
      List<Sample> before, List<Sample> after, Run run, Allowance allowance) {
    return Metric.of(Lists.concat(after, before)).stream()
        .filter(Metric::isJudged)
        .map(
            metric ->
                new Comparison(
                        metric, before, after, calibrate(metric, before, after, allowance), run)
                    .change())
        .toList();
  }

  /** Whether the samples pin each median down to this fraction, as a baseline's should. */
  public static boolean isPrecise(List<Sample> samples, double fraction) {
    return Metric.of(samples).stream()
        .filter(Metric::isPrimary)
        .allMatch(
            metric -> {
              double[] values = logarithms(metric.values(samples), resolution(metric));
              return new Shift(Shift.Design.PAIRED, new double[values.length], values)
                  .interval(DEVIATIONS_FOR_95_PERCENT)
                  .filter(range -> range.high() - range.low() <= 2 * fraction)
                  .isPresent();
            });
  }

  private Calibration calibrate(
      Metric metric, List<Sample> before, List<Sample> after, Allowance allowance) {
    if (design == Shift.Design.PAIRED || !metric.isTime()) {
      return Calibration.none(before, after);
    }
    Calibration calibration = Calibration.of(metric, before, after);
    return allowance == Allowance.DOUBT ? calibration.doubted() : calibration;
  }

  /** One metric. It works on logarithms, on which a ratio is a shift. */
  private final class Comparison {
    private final Metric metric;
    private final List<Sample> earlier;
    private final List<Sample> taken;
    private final Calibration calibration;
    private final Interval drift;
    private final double[] before;
    private final double[] after;
    private final boolean ticks;
    private final double resolution;
    private final double negligible;
    private final double least;
    private final double margin;
    private final double level;

    Comparison(
        Metric metric, List<Sample> earlier, List<Sample> taken, Calibration calibration, Run run) {
      this.metric = metric;
      this.earlier = earlier;
      this.taken = taken;
      this.calibration = calibration;
      drift = calibration.drift();
      before = costs(metric, calibration.before());
      after = costs(metric, calibration.after());
      ticks = metric.isTime() && !metric.isOfOperation() && (isInTicks(before) || isInTicks(after));
      resolution = ticks ? 2 * TICK_NANOS : resolution(metric);
      // Under load, real time grows by waits for a processor that the system does not report.
      double explained =
          metric
              .processorTime()
              .filter(cpu -> design == Shift.Design.INDEPENDENT)
              .map(
                  cpu ->
                      Shift.median(cpu.values(taken)) * Math.max(LEAST_HIDDEN_WAIT, 2 * run.load()))
              .orElse(0.0);
      double base = Math.max(resolution, Shift.median(before));
      double counted =
          metric.kind() != Metric.Kind.OPERATION_MEAN_TIME
              ? threshold
              : Math.max(threshold, design == Shift.Design.PAIRED ? LEAST_MEAN : LEAST_STORED_MEAN);
      negligible = Math.log1p(Math.max(counted, resolution / base));
      least = Math.max(negligible, Math.log1p(explained / base));
      // Samples from two occasions always differ a little, so they must prove more than that.
      margin = design == Shift.Design.INDEPENDENT ? least / 2 : 0;
      level = SIGNIFICANCE / run.comparisons();
    }

    MetricChange change() {
      Shift shift = shift(before, after);
      Optional<Interval> interval =
          steadyRange(after)
              .or(() -> shift.interval(DEVIATIONS_FOR_95_PERCENT))
              .map(range -> new Interval(range.low() - drift.high(), range.high() - drift.low()));
      Standing standing = interval.map(range -> standing(shift, range)).orElse(Standing.TOO_FEW);
      return new MetricChange(
          metric,
          Shift.median(metric.values(calibration.before())),
          Shift.median(metric.values(calibration.after())),
          Math.expm1(shift.estimate() - calibration.estimate()),
          interval.map(range -> range.map(Math::expm1)),
          Math.expm1(least),
          standing == Standing.ERRATIC || looksWorse(shift),
          standing);
    }

    private boolean looksWorse(Shift shift) {
      double growth = shift.estimate() - drift.high();
      if (!metric.isPrimary()) {
        return growth >= least + Math.log1p(threshold);
      } else if (metric.kind() != Metric.Kind.SECTION_TIME
          || (!ticks && Shift.median(before) * threshold >= resolution)) {
        return growth >= least + margin;
      }
      // Below the least difference the readings prove nothing, but they still hint.
      double then = ticks ? mean(before) : Shift.median(before);
      double now = ticks ? mean(after) : Shift.median(after);
      double harmless = design == Shift.Design.INDEPENDENT ? 2 * threshold : threshold;
      return now / Math.exp(drift.high()) - then >= Math.max(harmless * then, resolution / 10);
    }

    /** Ranks are blind to a few runs that take far longer, however much those add to the whole. */
    private boolean hasNewSpikes() {
      if (!metric.isPrimary() || metric.isOfOperation()) {
        return false;
      }
      double[] then = costs(metric, earlier);
      double[] now = costs(metric, taken);
      double allowed = threshold * Math.max(resolution, mean(then));
      return spikes(now) - spikes(then) >= allowed
          && mean(now) / Math.exp(drift.high()) - mean(then) >= allowed;
    }

    /** What they add to the mean. */
    private double spikes(double[] values) {
      double usual = Shift.median(values);
      double floor = Math.max(resolution, metric.isTime() ? LEAST_SPIKE_NANOS : 0);
      return mean(
          Arrays.stream(values)
              .map(value -> value > SPIKE * usual && value - usual > floor ? value - usual : 0)
              .toArray());
    }

    private Standing standing(Shift shift, Interval range) {
      boolean steady = steadyRange(after).isPresent();
      if (range.low() > margin && shift.estimate() - drift.high() >= least) {
        int first = suspectedAt.computeIfAbsent(metric, key -> taken.size());
        double harmless = drift.high() + margin;
        boolean confirmed =
            since(first)
                .filter(
                    fresh ->
                        steady
                            || (shift.chanceAbove(harmless) < level
                                && fresh.chanceAbove(harmless) < CONFIRMATION))
                .isPresent();
        // A noisy baseline is a long one, and a short run beside it may be one spell of that noise.
        boolean lasting =
            2 * taken.size() >= earlier.size() || !metric.isTime() || range.low() > least + SPELL;
        return confirmed && lasting ? Standing.REGRESSED : Standing.SUSPECT;
      } else if (hasNewSpikes()) {
        return Standing.ERRATIC;
      } else if (shift.estimate() - drift.low() <= -least
          && (steady || shift.chanceBelow(drift.low() - margin) < SIGNIFICANCE)) {
        return Standing.IMPROVED;
      }
      // More samples can move an interval off the threshold, unless the clock is too coarse.
      boolean straddles =
          metric.isTime()
              && metric.isPrimary()
              && !ticks
              && range.low() < Math.log1p(threshold)
              && range.high() >= Math.log1p(threshold);
      if (straddles || range.high() >= negligible) {
        return Standing.NOISY;
      }
      return metric.isTime() && metric.isPrimary() && !rulesOutTheThreshold(range)
          ? Standing.TOO_SHORT
          : Standing.UNCHANGED;
    }

    /** Equal readings prove nothing below the resolution, or about less than a clock's steps. */
    private boolean rulesOutTheThreshold(Interval range) {
      double length = Shift.median(before);
      double shortest = metric.kind() == Metric.Kind.SECTION_TIME ? LEAST_NANOS : 0;
      return length > shortest
          && ((!ticks && length > resolution) || length * threshold >= resolution)
          && range.high() < Math.log1p(threshold);
    }

    /** Counts that repeat almost exactly need no ranks: their extremes are the interval. */
    private Optional<Interval> steadyRange(double[] counts) {
      if (!metric.equals(Metric.INSTRUCTIONS) || counts.length < 2) {
        return Optional.empty();
      }
      DoubleSummaryStatistics old =
          Arrays.stream(logarithms(before, resolution)).summaryStatistics();
      DoubleSummaryStatistics now =
          Arrays.stream(logarithms(counts, resolution)).summaryStatistics();
      return Optional.of(new Interval(now.getMin() - old.getMax(), now.getMax() - old.getMin()))
          .filter(range -> range.high() - range.low() < least / 10);
    }

    /** The shift by the samples that were taken from this one on, if any of them counts. */
    private Optional<Shift> since(int first) {
      Set<Sample> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
      chosen.addAll(calibration.after());
      double[] fresh =
          costs(
              metric,
              taken.subList(first, taken.size()).stream().filter(chosen::contains).toList());
      int start = design == Shift.Design.PAIRED ? first : 0;
      return fresh.length == 0
          ? Optional.empty()
          : Optional.of(shift(Arrays.copyOfRange(before, start, before.length), fresh));
    }

    private Shift shift(double[] then, double[] now) {
      return new Shift(design, logarithms(then, resolution), logarithms(now, resolution));
    }
  }

  /** The values, turned so that more is worse. */
  private static double[] costs(Metric metric, List<Sample> samples) {
    double[] values = metric.values(samples);
    return metric.better() == Reading.Better.HIGHER
        ? Arrays.stream(values).map(value -> 1 / Math.max(value, LEAST_COUNT)).toArray()
        : values;
  }

  /** Whether its times are too small to mean anything. */
  static boolean isBelowItsClock(Metric metric, List<Sample> samples) {
    double[] times = metric.values(samples);
    return Shift.median(times)
        < (!metric.isOfOperation() && isInTicks(times) ? 2 * TICK_NANOS : resolution(metric));
  }

  private static double[] logarithms(double[] values, double resolution) {
    return Arrays.stream(values).map(value -> Math.log(Math.max(value, resolution))).toArray();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  /** The smallest difference that means anything, on a fine clock. */
  private static double resolution(Metric metric) {
    return switch (metric.kind()) {
      case CPU_TIME, REAL_TIME -> LEAST_NANOS;
      case SECTION_TIME -> LEAST_SECTION_NANOS;
      case OPERATION_TIME, OPERATION_REAL_TIME, OPERATION_MEAN_TIME -> LEAST_OPERATION_NANOS;
      case PEAK_MEMORY -> LEAST_BYTES;
      case OPERATION_BYTES -> LEAST_OPERATION_BYTES;
      case INSTRUCTIONS -> 1;
      case COUNTER, COMPLEXITY -> LEAST_COUNT;
    };
  }

  /** Whether most times are whole ticks. A Java section has the coarse clock in some runs only. */
  private static boolean isInTicks(double[] times) {
    return 2 * Arrays.stream(times).filter(time -> time % TICK_NANOS == 0).count() > times.length;
  }
}
