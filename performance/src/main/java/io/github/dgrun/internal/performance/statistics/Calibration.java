package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.support.Lists;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/**
 * What the fixed pieces of work say of the machine, between a baseline and now. All figures are
 * logarithms of ratios.
 *
 * @param before the baseline's samples from moments at which the machine was as it is now
 * @param after this run's samples from such moments
 * @param estimate how much slower the machine has likely become
 * @param drift how much of a program's change the machine can account for
 */
record Calibration(List<Sample> before, List<Sample> after, double estimate, Interval drift) {
  /** For samples that the machine's speed does not set apart. */
  static Calibration none(List<Sample> before, List<Sample> after) {
    return new Calibration(before, after, 0, new Interval(0, 0));
  }

  static Calibration of(Metric metric, List<Sample> before, List<Sample> after) {
    List<Sample> all = Lists.concat(before, after);
    // A benchmark's own figures are from the same moments as its times.
    Function<Sample, Map<Figure, Long>> own =
        sample -> sample.sections().getOrDefault(metric.section(), Map.of());
    boolean hasOwn =
        all.stream().map(own).allMatch(figures -> figures.containsKey(Figure.YARDSTICK_NS));
    Function<Sample, Map<Figure, Long>> source = hasOwn ? own : Sample::process;
    ToDoubleFunction<Sample> yardstick =
        sample -> source.apply(sample).getOrDefault(Figure.YARDSTICK_NS, 0L);
    ToDoubleFunction<Sample> chain =
        sample -> source.apply(sample).getOrDefault(Figure.CHAIN_NS, 0L);
    if (all.stream().mapToDouble(yardstick).anyMatch(nanos -> nanos <= 0)) {
      return none(before, after);
    }
    double[] oldTimes = logarithms(metric.values(before));
    double[] newTimes = logarithms(metric.values(after));
    double[] oldSticks = logarithms(before.stream().mapToDouble(yardstick).toArray());
    double[] newSticks = logarithms(after.stream().mapToDouble(yardstick).toArray());
    // A glimpse at each end says little about a long sample. To choose by it would pick lucky
    // glimpses, and hide that the machine has changed.
    UnaryOperator<double[]> crowding =
        hasOwn || Moments.explains(oldSticks, oldTimes) || Moments.explains(newSticks, newTimes)
            ? sticks -> sticks
            : Moments::around;
    List<Moments> choices = Moments.choices(newTimes, newSticks, crowding.apply(newSticks));
    Map.Entry<Moments, Moments> alike =
        Moments.choices(oldTimes, oldSticks, crowding.apply(oldSticks)).stream()
            .flatMap(old -> choices.stream().map(fresh -> Map.entry(old, fresh)))
            .min(Comparator.comparingDouble(pair -> pair.getKey().doubt(pair.getValue())))
            .orElseThrow();
    List<Sample> then = alike.getKey().among(before);
    List<Sample> now = alike.getValue().among(after);
    double slower = alike.getValue().yardstick() - alike.getKey().yardstick();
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

  private static double[] logarithms(double[] nanos) {
    return Arrays.stream(nanos).map(Math::log1p).toArray();
  }

  private static double shift(List<Sample> then, List<Sample> now, ToDoubleFunction<Sample> nanos) {
    return new Shift(
            Shift.Design.INDEPENDENT,
            then.stream().mapToDouble(nanos).map(Math::log).toArray(),
            now.stream().mapToDouble(nanos).map(Math::log).toArray())
        .estimate();
  }
}
