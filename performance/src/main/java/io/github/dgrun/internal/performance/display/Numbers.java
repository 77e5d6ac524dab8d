package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.SuiteMean;
import io.github.dgrun.internal.support.Text;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Figures as people read them. */
public final class Numbers {
  private Numbers() {}

  /** Such as "CPU time went from 20.0 ms to 22.1 ms, +10.4% (+9.1% to +11.8%)". */
  public static String sentence(MetricChange change) {
    return "%s went from %s to %s, %s (%s)"
        .formatted(
            change.metric().title(),
            amount(change.metric(), change.before()),
            amount(change.metric(), change.after()),
            percent(change.shownEstimate()),
            interval(change));
  }

  /** Such as "the geometric mean of 30 programs changed by +2.0% (+1.6% to +2.4%)". */
  public static String sentence(SuiteMean mean) {
    return "the geometric mean of %s changed by %s (%s to %s)"
        .formatted(
            Text.count(mean.programs(), "program"),
            percent(mean.estimate()),
            percent(mean.interval().low()),
            percent(mean.interval().high()));
  }

  static String interval(MetricChange change) {
    return change
        .shownInterval()
        .map(range -> percent(range.low()) + " to " + percent(range.high()))
        .orElse("");
  }

  static String percent(double fraction) {
    if (fraction > 1e9) {
      // It grew from zero.
      return "+inf%";
    }
    // Rounded first, or a tiny fall would read "-0.0%".
    return String.format(Locale.ROOT, "%+.1f%%", Math.round(fraction * 1000) / 10.0);
  }

  static String amount(Metric metric, double value) {
    if (metric.kind() == Metric.Kind.COMPLEXITY) {
      return String.format(Locale.ROOT, "n^%.2f", value);
    } else if (metric.kind() == Metric.Kind.COUNTER) {
      String unit = metric.unit().isEmpty() ? "" : " " + metric.unit();
      return value < 1e4
          ? BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString()
              + unit
          : scaled(value / 1e3, 1000, List.of("k", "M", "G", "T")) + unit;
    } else if (metric.isOfOperation()) {
      return metric.isTime()
          ? scaled(value, 1000, List.of("ns", "us", "ms", "s"))
          : scaled(value, 1024, List.of("B", "KiB", "MiB", "GiB"));
    } else if (metric.isTime()) {
      return scaled(value / 1e6, 1000, List.of("ms", "s"));
    }
    return metric.equals(Metric.PEAK_MEMORY)
        ? scaled(value / (1 << 20), 1024, List.of("MiB", "GiB"))
        : scaled(value / 1e3, 1000, List.of("k", "M", "G"));
  }

  private static String scaled(double value, int step, List<String> units) {
    if (value >= step && units.size() > 1) {
      return scaled(value / step, step, units.subList(1, units.size()));
    }
    return String.format(
        Locale.ROOT,
        value < 10 ? "%.3f %s" : value < 100 ? "%.2f %s" : "%.1f %s",
        value,
        units.get(0));
  }
}
