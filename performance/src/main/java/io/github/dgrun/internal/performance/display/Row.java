package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.Shift;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One metric of one test, in words. What was not compared is empty.
 *
 * @param standing its part in the verdict on the test, if it has one
 */
record Row(
    String metric,
    String before,
    String now,
    String change,
    String interval,
    String verdict,
    Optional<MetricChange.Standing> standing) {
  static final Row HEADING =
      new Row("", "before", "now", "change", "95% interval", "verdict", Optional.empty());

  static Row note(String text, String verdict) {
    return new Row(text, "", "", "", "", verdict, Optional.empty());
  }

  /** A row for what was sampled, and for the instructions if they were called on. */
  static Map<Metric, Row> of(BuildOutcome.Measured test) {
    Map<Metric, Row> rows = new LinkedHashMap<>();
    for (Metric metric : Metric.of(test.series().samples())) {
      String now = Numbers.amount(metric, Shift.median(metric.values(test.series().samples())));
      rows.put(metric, new Row(metric.title(), "", now, "", "", "", Optional.empty()));
    }
    test.changes().forEach(change -> rows.put(change.metric(), of(change)));
    return rows;
  }

  private static Row of(MetricChange change) {
    return new Row(
        change.metric().title(),
        Numbers.amount(change.metric(), change.before()),
        Numbers.amount(change.metric(), change.after()),
        Numbers.percent(change.shownEstimate()),
        Numbers.interval(change),
        change.standing().words(),
        Optional.of(change).filter(MetricChange::counts).map(MetricChange::standing));
  }

  /** Long names of sections tend to differ at their ends, so the middle goes. */
  static String shortened(String text, int length) {
    int half = length / 2;
    return text.codePointCount(0, text.length()) <= length
        ? text
        : text.substring(0, text.offsetByCodePoints(0, half - 3))
            + "..."
            + text.substring(text.offsetByCodePoints(text.length(), -half));
  }

  List<String> cells() {
    return List.of(metric, before, now, change, interval, verdict);
  }
}
