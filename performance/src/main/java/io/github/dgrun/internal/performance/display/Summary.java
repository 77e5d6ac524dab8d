package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.Change;
import java.util.LinkedHashMap;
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
  /** The verdicts, as fields of the JSON file. */
  public Map<String, ?> forJson() {
    Map<String, Object> verdicts = new TreeMap<>();
    for (Finding finding : findings) {
      Map<String, Object> fields = new LinkedHashMap<>();
      if (finding instanceof Finding.Measured test) {
        fields.put("verdict", test.standing().map(Enum::name).orElse("MEASURED"));
        fields.put("changes", test.changes().stream().map(Summary::forJson).toList());
      } else if (finding instanceof Finding.Unmeasured test) {
        fields.put("verdict", test.verdict().name());
      }
      verdicts.put(finding.name(), fields);
    }
    return Map.of("verdicts", verdicts);
  }

  private static Map<String, Object> forJson(Change change) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("metric", change.metric().kind().name());
    if (change.metric().kind() == Metric.Kind.SECTION_TIME) {
      fields.put("section", change.metric().section());
    }
    fields.put("change", change.estimate());
    change
        .interval()
        .ifPresent(range -> fields.put("interval", List.of(range.low(), range.high())));
    fields.put("threshold", change.threshold());
    fields.put("verdict", change.standing().name());
    return fields;
  }
}
