package io.github.dgrun.internal.performance.display;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A summary for a pull request: what needs a look comes first, and the rest is folded away. */
public final class MarkdownSummary {
  private static final String HEADING =
      """
      | test | metric | before | now | change | 95% interval | verdict |
      |---|---|--:|--:|--:|--:|---|
      """;

  // GitHub drops a step's summary of more than 1 MiB. Together these leave room for the rest.
  private static final int MAX_ROW_BYTES = 800_000;
  private static final int MAX_WARNING_BYTES = 100_000;
  private static final int MAX_NAME = 200;
  private static final int MAX_SENTENCE = 2000;

  /** Lines, of which the first that fit are shown. */
  private record Part(List<String> lines, int shown, int bytesLeft) {
    static Part of(List<String> lines, int bytes) {
      int shown = 0;
      int left = bytes;
      for (; shown < lines.size() && lines.get(shown).getBytes(UTF_8).length <= left; shown++) {
        left -= lines.get(shown).getBytes(UTF_8).length;
      }
      return new Part(lines, shown, shown < lines.size() ? 0 : left);
    }

    String text() {
      return String.join("", lines.subList(0, shown));
    }

    Stream<String> leftOut(String noun) {
      return Stream.of(lines.size() - shown).filter(n -> n > 0).map(n -> Text.count(n, noun));
    }
  }

  private MarkdownSummary() {}

  public static String text(Summary summary) {
    List<Map.Entry<Standing, String>> ranked = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (BuildOutcome outcome : summary.outcomes()) {
      if (outcome instanceof BuildOutcome.Measured test) {
        for (Row row : Row.of(test).values()) {
          row.standing()
              .filter(standing -> standing != Standing.UNCHANGED)
              .ifPresentOrElse(
                  standing -> ranked.add(Map.entry(standing, line(test, row))),
                  () -> others.add(line(test, row)));
        }
        for (Result gap : test.gaps()) {
          Row row = Row.note(Wording.explain(gap).headline(), "not compared");
          ranked.add(Map.entry(Standing.TOO_FEW, line(test, row)));
        }
      } else {
        boolean failed = ((BuildOutcome.Unmeasured) outcome).verdict().isUnexpected();
        String line = line(outcome, Row.note("", outcome.verdictWords()));
        ranked.add(Map.entry(failed ? Standing.REGRESSED : Standing.UNCHANGED, line));
      }
    }
    ranked.sort(Map.Entry.comparingByKey());
    Part notable = Part.of(ranked.stream().map(Map.Entry::getValue).toList(), MAX_ROW_BYTES);
    Part rest = Part.of(others, notable.bytesLeft());
    Part warnings =
        Part.of(
            summary.warnings().stream()
                .map(warning -> "\n**Warning:** " + plain(warning, MAX_SENTENCE) + "\n")
                .toList(),
            MAX_WARNING_BYTES);
    String leftOut =
        Stream.of(
                notable.leftOut("notable row"),
                warnings.leftOut("warning"),
                rest.leftOut("other row"))
            .flatMap(words -> words)
            .collect(Collectors.joining(", "));

    StringBuilder text = new StringBuilder("## Performance: " + summary.tally() + "\n\n");
    text.append(
            summary
                .opponent()
                .map(words -> "Compared with " + plain(words, MAX_SENTENCE))
                .orElse("Nothing was compared"))
        .append(".\n");
    summary.mean().ifPresent(mean -> text.append("\n**" + mean.sentence() + "**\n"));
    if (!leftOut.isEmpty()) {
      text.append("\nLeft out for lack of room: " + leftOut + ". performance.html has all.\n");
    }
    if (notable.shown() > 0) {
      text.append('\n').append(HEADING).append(notable.text());
    }
    text.append(warnings.text());
    if (rest.shown() > 0) {
      text.append("\n<details><summary>The other figures</summary>\n\n")
          .append(HEADING)
          .append(rest.text())
          .append("\n</details>\n");
    }
    return text.toString();
  }

  private static String line(BuildOutcome test, Row row) {
    return Stream.concat(Stream.of(test.name()), row.cells().stream())
        .map(cell -> plain(cell, MAX_NAME))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** Names are the user's text, and must not become markup. */
  private static String plain(String text, int length) {
    return Row.shortened(text, length)
        .replaceAll("\\p{Cc}", " ")
        .replaceAll("[\\\\`*_\\[\\]<>|&~$]", "\\\\$0");
  }
}
