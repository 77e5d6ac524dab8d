package io.github.dgrun.internal.performance.statistics;

import java.util.function.DoubleUnaryOperator;

/** The range in which a change is likely to lie. */
public record Interval(double low, double high) {
  Interval map(DoubleUnaryOperator rising) {
    return new Interval(rising.applyAsDouble(low), rising.applyAsDouble(high));
  }
}
