package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.SuiteMean;
import io.github.dgrun.internal.support.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * All that a run has to show.
 *
 * @param opponent what it was compared with, in words
 */
public record Summary(
    Optional<String> opponent,
    List<BuildOutcome> outcomes,
    List<String> warnings,
    Optional<Mean> mean) {
  /** The suite's mean, and the verdict on it if it is a gate. */
  public record Mean(SuiteMean change, Optional<MetricChange.Standing> standing) {
    String sentence() {
      return "T"
          + Numbers.sentence(change).substring(1)
          + standing.map(one -> ": " + one.words()).orElse("")
          + ".";
    }

    public Json json() {
      return new Json()
          .put("programs", change.programs())
          .put("change", change.estimate())
          .put("interval", List.of(change.interval().low(), change.interval().high()))
          .put("verdict", standing.map(Enum::name).orElse("MEASURED"));
    }
  }

  public Summary(Optional<String> opponent, List<BuildOutcome> outcomes, List<String> warnings) {
    this(opponent, outcomes, warnings, Optional.empty());
  }

  /** Such as "1 regressed, 7 unchanged, 2 undecided". */
  public String tally() {
    Map<String, Integer> counts = new TreeMap<>();
    outcomes.forEach(outcome -> counts.merge(kind(outcome), 1, Integer::sum));
    return counts.entrySet().stream()
        .map(count -> count.getValue() + " " + count.getKey())
        .collect(Collectors.joining(", "));
  }

  private static String kind(BuildOutcome outcome) {
    if (!(outcome instanceof BuildOutcome.Measured test)) {
      return ((BuildOutcome.Unmeasured) outcome).verdict().isUnexpected()
          ? "failed"
          : "not measured";
    }
    return test.standing().filter(MetricChange.Standing::isUndecided).isPresent()
        ? "undecided"
        : test.verdictWords().toLowerCase(Locale.ROOT);
  }

  /** The verdicts by test, for other programs. */
  public Map<String, Json> verdicts() {
    Map<String, Json> verdicts = new TreeMap<>();
    outcomes.forEach(outcome -> verdicts.put(outcome.name(), json(outcome)));
    return verdicts;
  }

  private static Json json(BuildOutcome outcome) {
    return outcome instanceof BuildOutcome.Measured test
        ? new Json()
            .put(
                "verdict",
                test.standing()
                    .map(own -> test.isUncompared() ? "NOT_COMPARED" : own.name())
                    .orElse("MEASURED"))
            .put("changes", test.changes().stream().map(Summary::json).toList())
        : new Json().put("verdict", ((BuildOutcome.Unmeasured) outcome).verdict().name());
  }

  private static Json json(MetricChange change) {
    Metric metric = change.metric();
    Json json =
        new Json()
            .put("metric", metric.kind().name())
            .putIf(!metric.section().isEmpty(), "section", metric.section())
            .put("change", change.shownEstimate());
    change
        .shownInterval()
        .ifPresent(range -> json.put("interval", List.of(range.low(), range.high())));
    return json.put("threshold", change.threshold()).put("verdict", change.standing().name());
  }
}
