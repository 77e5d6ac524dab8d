package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.Shift;
import io.github.dgrun.internal.report.Html;
import io.github.dgrun.internal.support.Text;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** One plot in SVG: columns of dots, each with its median. */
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

  Html figure(String caption) {
    return Html.of(
        """
        <figure><figcaption>%1$s</figcaption>
        <svg viewBox="0 0 400 152" role="img" aria-label="%1$s">%2$s%3$s</svg></figure>
        """,
        caption,
        IntStream.rangeClosed(0, GRID_STEPS).mapToObj(this::gridLine).toList(),
        IntStream.range(0, columns.size()).mapToObj(this::column).toList());
  }

  private Html gridLine(int step) {
    double value = low + (high - low) * step / GRID_STEPS;
    return Html.of(
        "<path class=\"grid\" d=\"M72 %1$sH392\"/><text x=\"66\" y=\"%1$s\" dy=\"4\" text-anchor=\"end\">%2$s</text>",
        y(value), Numbers.amount(metric, value));
  }

  private Html column(int index) {
    Column column = columns.get(index);
    double[] values = metric.values(column.samples());
    double pitch = WIDTH / columns.size();
    double start = LEFT + pitch * (index + 0.15);
    double span = pitch * 0.7;
    double median = Shift.median(values);
    StringBuilder dots = new StringBuilder();
    for (int i = 0; i < values.length; i++) {
      dots.append(
          "M%s %sh0".formatted(round(start + span * (i + 0.5) / values.length), y(values[i])));
    }
    return Html.of(
        "<g class=\"%s\"><title>%s: median %s of %s</title><path class=\"dots\" d=\"%s\"/><path class=\"median\" d=\"%s\"/></g>%s",
        column.style(),
        column.label(),
        Numbers.amount(metric, median),
        Text.count(values.length, "sample"),
        dots,
        "M%s %sH%s".formatted(round(start), y(median), round(start + span)),
        label(index, start + span / 2));
  }

  /** With more than three columns there is room only for the first label and the last. */
  private Html label(int index, double middle) {
    String template = "<text x=\"%s\" y=\"147\" text-anchor=\"%s\">%s</text>";
    String label = columns.get(index).label();
    if (columns.size() <= 3) {
      return Html.of(template, round(middle), "middle", label);
    } else if (index == 0) {
      return Html.of(template, LEFT, "start", label);
    }
    return Html.of(index == columns.size() - 1 ? template : "", LEFT + WIDTH, "end", label);
  }

  private double y(double value) {
    return round(TOP + HEIGHT * (high - value) / (high - low));
  }

  private static double round(double coordinate) {
    return Math.round(coordinate * 10) / 10.0;
  }
}
