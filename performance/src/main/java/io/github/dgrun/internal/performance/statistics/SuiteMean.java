package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The geometric mean of the changes in the programs' costs, in which each program weighs the same.
 * Changes are fractions.
 */
public record SuiteMean(int programs, double estimate, Interval interval) {
  /** The mean is looked at after each batch, so its proof is three deviations and not two. */
  private static final double WIDER_FOR_PROOF = 3 / Detector.DEVIATIONS_FOR_95_PERCENT;

  /** Logarithms: a change, and how far its interval reaches on each side. */
  private record Part(double change, double below, double above) {}

  /** Empty if no program's cost was compared. */
  public static Optional<SuiteMean> of(
      Collection<List<MetricChange>> programs, Shift.Design design) {
    List<Part> parts = programs.stream().flatMap(changes -> part(changes).stream()).toList();
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    double mean = average(parts, Part::change);
    // The errors of pairs are apart, and so cancel. Against a baseline all share the machine's
    // drift.
    double reach =
        Math.sqrt(
            average(parts, part -> Math.pow((part.below() + part.above()) / 2, 2)) / parts.size());
    Interval range =
        design == Shift.Design.PAIRED
            ? new Interval(mean - reach, mean + reach)
            : new Interval(mean - average(parts, Part::below), mean + average(parts, Part::above));
    return Optional.of(new SuiteMean(parts.size(), Math.expm1(mean), range.map(Math::expm1)));
  }

  /** A program's cost is its processor time or else its instructions, or that of its benchmarks. */
  private static Optional<Part> part(List<MetricChange> changes) {
    return Stream.of(Metric.Kind.CPU_TIME, Metric.Kind.INSTRUCTIONS, Metric.Kind.OPERATION_TIME)
        .map(
            kind ->
                changes.stream()
                    .filter(
                        change ->
                            change.metric().kind() == kind
                                && change.standing() != Standing.TOO_SHORT)
                    .flatMap(
                        change ->
                            change.interval().map(range -> part(change.estimate(), range)).stream())
                    .toList())
        .filter(own -> !own.isEmpty())
        .findFirst()
        .map(
            own ->
                new Part(
                    average(own, Part::change),
                    average(own, Part::below),
                    average(own, Part::above)));
  }

  private static Part part(double estimate, Interval range) {
    double change = Math.log1p(estimate);
    return new Part(change, change - Math.log1p(range.low()), Math.log1p(range.high()) - change);
  }

  private static double average(List<Part> parts, ToDoubleFunction<Part> figure) {
    return parts.stream().mapToDouble(figure).average().orElseThrow();
  }

  /** Regressed, unchanged, or as yet too noisy. */
  public Standing standing(double threshold) {
    if (estimate >= threshold && estimate - (estimate - interval.low()) * WIDER_FOR_PROOF > 0) {
      return Standing.REGRESSED;
    }
    return interval.high() < threshold ? Standing.UNCHANGED : Standing.NOISY;
  }
}
