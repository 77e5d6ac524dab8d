package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.Change;
import io.github.dgrun.internal.report.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * All that a run has to show.
 *
 * @param opponent what it was compared with, in words
 */
public record Summary(Optional<String> opponent, List<Finding> findings, List<String> warnings) {
  /** The verdicts by test, for other programs. */
  public Map<String, Json> verdicts() {
    Map<String, Json> verdicts = new TreeMap<>();
    findings.forEach(finding -> verdicts.put(finding.name(), json(finding)));
    return verdicts;
  }

  private static Json json(Finding finding) {
    return finding instanceof Finding.Measured test
        ? new Json()
            .put("verdict", test.standing().map(Enum::name).orElse("MEASURED"))
            .put("changes", test.changes().stream().map(Summary::json).toList())
        : new Json().put("verdict", ((Finding.Unmeasured) finding).verdict().name());
  }

  private static Json json(Change change) {
    Metric metric = change.metric();
    Json json =
        new Json()
            .put("metric", metric.kind().name())
            .putIf(metric.kind() == Metric.Kind.SECTION_TIME, "section", metric.section())
            .put("change", change.estimate());
    change.interval().ifPresent(range -> json.put("interval", List.of(range.low(), range.high())));
    return json.put("threshold", change.threshold()).put("verdict", change.standing().name());
  }
}
