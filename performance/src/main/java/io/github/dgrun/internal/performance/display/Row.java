package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.Shift;
import java.util.List;

/** One metric of one test, in words. What was not compared is empty. */
record Row(
    String metric, String before, String now, String change, String interval, String verdict) {
  static final Row HEADING = new Row("", "before", "now", "change", "95% interval", "verdict");

  static Row of(BuildOutcome.Measured test, Metric metric) {
    return test.change(metric)
        .map(
            change ->
                new Row(
                    metric.title(),
                    Numbers.amount(metric, change.before()),
                    Numbers.amount(metric, change.after()),
                    Numbers.percent(change.estimate()),
                    Numbers.interval(change),
                    change.standing().words()))
        .orElseGet(
            () ->
                new Row(
                    metric.title(),
                    "",
                    Numbers.amount(metric, Shift.median(metric.values(test.series().samples()))),
                    "",
                    "",
                    ""));
  }

  List<String> cells() {
    return List.of(metric, before, now, change, interval, verdict);
  }
}
