package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.support.BadTestException;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A bound that a test states on how a section's time grows with its size. */
public enum Complexity {
  CONSTANT("1", n -> 1),
  LOGARITHMIC("log n", Math::log1p),
  LINEAR("n", n -> n),
  LINEARITHMIC("n log n", n -> n * Math.log1p(n)),
  QUADRATIC("n^2", n -> n * n),
  CUBIC("n^3", n -> n * n * n);

  /** Caches bend every curve, so only half a power of n beyond the bound counts. */
  private static final double TOLERATED_POWER = 0.5;

  private static final int FEWEST_SIZES = 3;
  private static final int LEAST_SPAN = 8;

  private final String text;

  @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
  private final DoubleUnaryOperator bound;

  Complexity(String text, DoubleUnaryOperator bound) {
    this.text = text;
    this.bound = bound;
  }

  public static Complexity parse(String text) {
    return Stream.of(values())
        .filter(one -> one.text.replace(" ", "").equals(text.replace(" ", "")))
        .findFirst()
        .orElseThrow(
            () ->
                new BadTestException(
                    "the complexity \"%s\" is none of %s"
                        .formatted(text, Stream.of(values()).map(one -> one.text).toList())));
  }

  /** The sections named {@code FAMILY/SIZE}, by size. They must be enough to show a curve. */
  public static NavigableMap<Long, Metric> sizes(String family, List<Sample> samples) {
    NavigableMap<Long, Metric> sizes = new TreeMap<>();
    Pattern name = Pattern.compile(Pattern.quote(family) + "/([1-9]\\d{0,17})");
    for (Metric metric : Metric.of(samples)) {
      Matcher size = name.matcher(metric.section());
      if (metric.isTime() && metric.isPrimary() && size.matches()) {
        sizes.put(Long.valueOf(size.group(1)), metric);
      }
    }
    if (sizes.size() < FEWEST_SIZES || sizes.lastKey() / sizes.firstKey() < LEAST_SPAN) {
      throw new BadTestException(
          "the complexity of \"%s\" needs sections named \"%s/SIZE\" for %s sizes or more, the largest %s times the smallest; there are %s"
              .formatted(family, family, FEWEST_SIZES, LEAST_SPAN, sizes.keySet()));
    }
    return sizes;
  }

  /**
   * Holds the samples to the bound. The change goes from the bound's power of n to the measured
   * one, and its size is how much longer the largest size takes than the bound allows.
   */
  public MetricChange judge(String family, List<Sample> samples) {
    NavigableMap<Long, Metric> sizes = sizes(family, samples);
    double[] logSizes = sizes.keySet().stream().mapToDouble(Math::log).toArray();
    double stated = slope(logSizes, sizes.keySet().stream().mapToDouble(bound::applyAsDouble));
    double[] powers =
        samples.stream()
            .mapToDouble(
                sample ->
                    slope(
                        logSizes,
                        sizes.values().stream()
                            .mapToDouble(size -> size.values(List.of(sample))[0])))
            .sorted()
            .toArray();
    Shift shift = new Shift(Shift.Design.PAIRED, new double[powers.length], powers);
    Interval range =
        shift
            .interval(Detector.DEVIATIONS_FOR_95_PERCENT)
            .orElse(new Interval(powers[0], powers[powers.length - 1]));
    double limit = stated + TOLERATED_POWER;
    Standing standing;
    if (sizes.values().stream().anyMatch(size -> Detector.isBelowItsClock(size, samples))) {
      standing = Standing.TOO_SHORT;
    } else {
      standing =
          range.low() > limit
              ? Standing.REGRESSED
              : range.high() < limit ? Standing.UNCHANGED : Standing.NOISY;
    }
    double span = logSizes[logSizes.length - 1] - logSizes[0];
    DoubleUnaryOperator excess = power -> Math.expm1((power - stated) * span);
    return new MetricChange(
        new Metric(Metric.Kind.COMPLEXITY, family),
        stated,
        shift.estimate(),
        excess.applyAsDouble(shift.estimate()),
        Optional.of(range.map(excess)),
        excess.applyAsDouble(limit),
        shift.estimate() > limit,
        standing);
  }

  /** By least squares, on logarithms. */
  private static double slope(double[] logSizes, DoubleStream costs) {
    double[] logCosts = costs.map(cost -> Math.log(Math.max(cost, Double.MIN_NORMAL))).toArray();
    double middle = Arrays.stream(logSizes).average().orElseThrow();
    return IntStream.range(0, logSizes.length)
            .mapToDouble(i -> (logSizes[i] - middle) * logCosts[i])
            .sum()
        / Arrays.stream(logSizes).map(size -> (size - middle) * (size - middle)).sum();
  }
}
