package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * What the fixed pieces of work say of the machine, between a baseline and now. All figures are
 * logarithms of ratios.
 *
 * @param before the baseline's samples that were taken while the machine was at its quietest
 * @param after the same of this run's
 * @param estimate how much slower the machine has likely become
 * @param drift how much of a program's change the machine can account for
 */
record Calibration(List<Sample> before, List<Sample> after, double estimate, Interval drift) {
  private static final int LEAST_QUIET = 5;
  private static final double QUIET_WITHIN = 1.05;

  /** For samples that the machine's speed does not set apart. */
  static Calibration none(List<Sample> before, List<Sample> after) {
    return new Calibration(before, after, 0, new Interval(0, 0));
  }

  static Calibration of(Metric metric, List<Sample> before, List<Sample> after) {
    List<Sample> all = Lists.concat(before, after);
    // A benchmark's own figures are from the same moments as its times.
    Function<Sample, Map<Figure, Long>> own =
        sample -> sample.sections().getOrDefault(metric.section(), Map.of());
    Function<Sample, Map<Figure, Long>> source =
        all.stream().map(own).allMatch(figures -> figures.containsKey(Figure.YARDSTICK_NS))
            ? own
            : Sample::process;
    ToDoubleFunction<Sample> yardstick =
        sample -> source.apply(sample).getOrDefault(Figure.YARDSTICK_NS, 0L);
    ToDoubleFunction<Sample> chain =
        sample -> source.apply(sample).getOrDefault(Figure.CHAIN_NS, 0L);
    if (all.stream().mapToDouble(yardstick).anyMatch(nanos -> nanos <= 0)) {
      return none(before, after);
    }
    List<Sample> then = quiet(before, yardstick);
    List<Sample> now = quiet(after, yardstick);
    double slower = shift(then, now, yardstick);
    double clock =
        all.stream().mapToDouble(chain).allMatch(nanos -> nanos > 0) ? shift(then, now, chain) : 0;
    // A slower clock slows all code alike. A shared core slows some code not at all, and the
    // densest about twice as much as the yardstick.
    double densest = clock + 2 * (slower - clock);
    return new Calibration(
        then, now, slower, new Interval(Math.min(clock, densest), Math.max(clock, densest)));
  }

  /** The same, but a program need not have felt the machine's change at all. */
  Calibration doubted() {
    return new Calibration(
        before, after, 0, new Interval(Math.min(0, drift.low()), Math.max(0, drift.high())));
  }

  private static List<Sample> quiet(List<Sample> samples, ToDoubleFunction<Sample> yardstick) {
    double[] sorted = samples.stream().mapToDouble(yardstick).sorted().toArray();
    // The share lets the evidence grow on a machine that is never quiet.
    int least = Math.min(sorted.length, Math.max(LEAST_QUIET, sorted.length / 5));
    double limit = Math.max(sorted[least - 1], QUIET_WITHIN * sorted[sorted.length / 10]);
    return samples.stream().filter(sample -> yardstick.applyAsDouble(sample) <= limit).toList();
  }

  private static double shift(List<Sample> then, List<Sample> now, ToDoubleFunction<Sample> nanos) {
    return new Shift(
            Shift.Design.INDEPENDENT,
            then.stream().mapToDouble(nanos).map(Math::log).toArray(),
            now.stream().mapToDouble(nanos).map(Math::log).toArray())
        .estimate();
  }
}
