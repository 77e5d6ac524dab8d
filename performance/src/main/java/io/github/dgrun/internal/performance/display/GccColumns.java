package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.meter.Sections;
import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.Shift;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The medians in the columns of GCC's summary: a line for each process, then its sections. */
public final class GccColumns {
  private GccColumns() {}

  public static String text(List<BuildOutcome.Measured> tests) {
    StringBuilder text = new StringBuilder();
    for (BuildOutcome.Measured test : tests) {
      List<Sample> samples = test.series().samples();
      String file = test.series().file().substring(test.series().file().lastIndexOf('/') + 1);
      if (test.series().setup().meter().countsInstructions()) {
        long count = Math.round(Shift.median(Metric.INSTRUCTIONS.values(samples)));
        text.append(names(file, test.name() + ": " + count + " instructions")).append('\n');
        continue;
      }
      text.append(names(file, test.name()))
          .append(figures(samples.stream().map(Sample::process).toList()));
      for (String section : samples.get(0).sections().keySet()) {
        text.append(names(file, section))
            .append(
                figures(
                    samples.stream()
                        .map(sample -> sample.sections().getOrDefault(section, Map.of()))
                        .toList()));
      }
    }
    return text.toString();
  }

  private static String names(String file, String comment) {
    return "%-25s\t%-25s\t"
        .formatted(file.replaceAll("\\p{Cc}", " "), comment.replaceAll("\\p{Cc}", " "));
  }

  private static String figures(List<Map<Figure, Long>> samples) {
    return String.format(
        Locale.ROOT,
        "%4dr %4du %4ds %9dmem %4dpf \n",
        median(samples, Figure.REAL_NS, Sections.TICK_NANOS),
        median(samples, Figure.USER_NS, Sections.TICK_NANOS),
        median(samples, Figure.SYSTEM_NS, Sections.TICK_NANOS),
        median(samples, Figure.MEMORY_BYTES, 1),
        median(samples, Figure.PAGE_FAULTS, 1));
  }

  /** The columns have no way to say that a figure is unknown, so it is 0. */
  private static long median(List<Map<Figure, Long>> samples, Figure figure, long unit) {
    double[] values =
        samples.stream()
            .map(sample -> sample.get(figure))
            .filter(Objects::nonNull)
            .mapToDouble(v -> v)
            .toArray();
    return values.length == 0 ? 0 : Math.round(Shift.median(values) / unit);
  }
}
