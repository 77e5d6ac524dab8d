package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The table of changes, with a heading for each test and a row for each of its metrics. */
public final class ConsoleTable {
  private static final int MAX_QUIET_SECTIONS = 8;
  private static final int MAX_TITLE = 48;

  private ConsoleTable() {}

  public static String text(Summary summary) {
    Map<BuildOutcome, List<Row>> rows = new LinkedHashMap<>();
    summary.outcomes().forEach(outcome -> rows.put(outcome, rows(outcome)));
    int width =
        rows.values().stream()
            .flatMap(List::stream)
            .mapToInt(row -> title(row).length())
            .max()
            .orElse(1);
    StringBuilder text = new StringBuilder("\n");
    summary
        .opponent()
        .ifPresent(
            opponent ->
                text.append("Compared with ")
                    .append(opponent)
                    .append(":\n")
                    .append(line(Row.HEADING, width, summary)));
    rows.forEach(
        (outcome, own) -> {
          text.append(outcome.name()).append(": ").append(outcome.verdictWords());
          if (outcome instanceof BuildOutcome.Measured test) {
            text.append(" (")
                .append(Text.count(test.series().samples().size(), "sample"))
                .append(')');
          }
          text.append('\n');
          own.forEach(row -> text.append(line(row, width, summary)));
        });
    summary.opponent().ifPresent(opponent -> text.append(summary.tally()).append('\n'));
    summary.mean().ifPresent(mean -> text.append(mean.sentence()).append('\n'));
    return text.append('\n').toString();
  }

  private static List<Row> rows(BuildOutcome outcome) {
    if (!(outcome instanceof BuildOutcome.Measured test)) {
      return List.of();
    }
    List<Row> rows = new ArrayList<>();
    int quiet = 0;
    for (Map.Entry<Metric, Row> row : Row.of(test).entrySet()) {
      boolean notable =
          row.getValue()
              .standing()
              .filter(one -> one != MetricChange.Standing.UNCHANGED)
              .isPresent();
      if (notable || !row.getKey().isOfSection() || ++quiet <= MAX_QUIET_SECTIONS) {
        rows.add(row.getValue());
      }
    }
    if (quiet > MAX_QUIET_SECTIONS) {
      rows.add(Row.note("and " + (quiet - MAX_QUIET_SECTIONS) + " more on the page", ""));
    }
    return rows;
  }

  private static String title(Row row) {
    return Row.shortened(row.metric(), MAX_TITLE);
  }

  private static String line(Row row, int width, Summary summary) {
    String title = title(row) + " ".repeat(Math.max(0, width - title(row).length()));
    String line =
        summary.opponent().isEmpty()
            ? "  %s  %10s".formatted(title, row.now())
            : "  %s  %10s  %10s  %7s  %18s  %s"
                .formatted(
                    title, row.before(), row.now(), row.change(), row.interval(), row.verdict());
    return line.stripTrailing() + "\n";
  }
}
