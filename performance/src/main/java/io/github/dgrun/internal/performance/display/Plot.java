package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.Shift;
import io.github.dgrun.internal.support.Text;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The geometry of one plot, for the page's template: columns of dots, each with its median. */
final class Plot {
  private static final double LEFT = 72;
  private static final double WIDTH = 320;
  private static final double TOP = 10;
  private static final double HEIGHT = 120;
  private static final int GRID_STEPS = 3;

  /**
   * Some samples, which are spread across the column in the order taken.
   *
   * @param style the class that colours them
   */
  record Column(String label, String style, List<Sample> samples) {}

  private final Metric metric;
  private final List<Column> columns;
  private final double low;
  private final double high;

  Plot(Metric metric, List<Column> columns) {
    this.metric = metric;
    this.columns =
        columns.stream().filter(column -> metric.values(column.samples()).length > 0).toList();
    DoubleSummaryStatistics all =
        columns.stream()
            .flatMapToDouble(column -> Arrays.stream(metric.values(column.samples())))
            .summaryStatistics();
    // A least height keeps a difference in the last digit from looking like a cliff.
    double margin =
        Math.max(0.06 * (all.getMax() - all.getMin()), Math.max(1, 0.01 * all.getMax()));
    low = Math.max(0, all.getMin() - margin);
    high = all.getMax() + margin;
  }

  Map<String, Object> model(String caption) {
    return Map.of(
        "caption", caption,
        "grid",
            IntStream.rangeClosed(0, GRID_STEPS)
                .mapToDouble(step -> low + (high - low) * step / GRID_STEPS)
                .mapToObj(value -> Map.of("y", y(value), "label", Numbers.amount(metric, value)))
                .toList(),
        "columns", IntStream.range(0, columns.size()).mapToObj(this::column).toList());
  }

  private Map<String, Object> column(int index) {
    Column column = columns.get(index);
    double[] values = metric.values(column.samples());
    double pitch = WIDTH / columns.size();
    double start = LEFT + pitch * (index + 0.15);
    double span = pitch * 0.7;
    double median = Shift.median(values);
    boolean labelled = index == 0 || index == columns.size() - 1 || columns.size() <= 3;
    boolean crowded = columns.size() > 3;
    return Map.of(
        "style", column.style(),
        "label", labelled ? column.label() : "",
        "anchor", !crowded ? "middle" : index == 0 ? "start" : "end",
        "labelX", round(!crowded ? start + span / 2 : index == 0 ? LEFT : LEFT + WIDTH),
        "tip",
            "%s: median %s of %s"
                .formatted(
                    column.label(),
                    Numbers.amount(metric, median),
                    Text.count(values.length, "sample")),
        "start", round(start),
        "end", round(start + span),
        "median", y(median),
        "dots",
            IntStream.range(0, values.length)
                .mapToObj(
                    i ->
                        "M"
                            + round(start + span * (i + 0.5) / values.length)
                            + " "
                            + y(values[i])
                            + "h0")
                .collect(Collectors.joining()));
  }

  private double y(double value) {
    return round(TOP + HEIGHT * (high - value) / (high - low));
  }

  private static double round(double coordinate) {
    return Math.round(coordinate * 10) / 10.0;
  }
}
