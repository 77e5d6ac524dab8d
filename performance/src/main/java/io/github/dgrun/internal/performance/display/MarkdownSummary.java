package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A summary for a pull request: what needs a look comes first, and the rest is folded away. */
public final class MarkdownSummary {
  private static final String HEADING =
      """
      | test | metric | before | now | change | 95% interval | verdict |
      |---|---|--:|--:|--:|--:|---|
      """;

  private MarkdownSummary() {}

  public static String text(Summary summary) {
    StringBuilder notable = new StringBuilder();
    StringBuilder rest = new StringBuilder();
    for (BuildOutcome outcome : summary.outcomes()) {
      if (!(outcome instanceof BuildOutcome.Measured test)) {
        notable.append(line(outcome, new Row("", "", "", "", "", outcome.verdictWords())));
        continue;
      }
      for (Metric metric : test.metrics()) {
        boolean matters =
            test.change(metric)
                .filter(MetricChange::counts)
                .filter(change -> change.standing() != MetricChange.Standing.UNCHANGED)
                .isPresent();
        (matters ? notable : rest).append(line(test, Row.of(test, metric)));
      }
    }
    StringBuilder text = new StringBuilder("## Performance: " + summary.tally() + "\n\n");
    text.append(
            summary
                .opponent()
                .map(words -> "Compared with " + plain(words))
                .orElse("Nothing was compared"))
        .append(".\n");
    if (!notable.isEmpty()) {
      text.append('\n').append(HEADING).append(notable);
    }
    summary
        .warnings()
        .forEach(warning -> text.append("\n**Warning:** ").append(plain(warning)).append('\n'));
    if (!rest.isEmpty()) {
      text.append("\n<details><summary>The other figures</summary>\n\n")
          .append(HEADING)
          .append(rest)
          .append("\n</details>\n");
    }
    return text.toString();
  }

  private static String line(BuildOutcome test, Row row) {
    return Stream.concat(Stream.of(test.name()), row.cells().stream())
        .map(MarkdownSummary::plain)
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** Names are the user's text, and must not become markup. */
  private static String plain(String text) {
    return text.replaceAll("\\p{Cc}", " ").replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
  }
}
