package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.performance.display.BuildOutcome;
import io.github.dgrun.internal.performance.display.Numbers;
import io.github.dgrun.internal.performance.display.Summary;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Turns the changes that were measured into the results that every report has. */
record Verdicts(PerformanceSettings settings) {
  static Result outOfTime(String name) {
    return open(Verdict.UNRESOLVED, name + " measurement", "the budget ran out before it was run");
  }

  static Result otherFailed(String name) {
    return open(
        Verdict.UNRESOLVED,
        name + " comparison",
        "it fails in the configuration that it is compared with");
  }

  static Result open(Verdict verdict, String name, String cause) {
    return new Result(verdict, name, new Reason.NotJudged(OptionalInt.empty(), cause));
  }

  /** A result for each change. */
  List<Result> of(BuildOutcome.Measured outcome) {
    // Measuring stops at the first regression, which leaves the test's other metrics open.
    boolean regressed = outcome.standing().equals(Optional.of(Standing.REGRESSED));
    return outcome.changes().stream()
        .filter(change -> !regressed || change.standing() != Standing.SUSPECT)
        .filter(MetricChange::counts)
        .map(change -> of(outcome.name() + " " + change.metric().title(), change, regressed))
        .toList();
  }

  /** The result of the gate on the suite's mean. */
  Result ofMean(Optional<Summary.Mean> mean) {
    String name = "geometric mean";
    if (mean.isEmpty()) {
      return open(Verdict.UNRESOLVED, name, "no program's time was compared, so there is no mean");
    }
    String facts = Numbers.sentence(mean.get().change());
    return switch (mean.get().standing().orElseThrow()) {
      case REGRESSED -> new Result(Verdict.FAIL, name, new Reason.Stated("regressed: " + facts));
      case UNCHANGED -> new Result(Verdict.PASS, name, new Reason.Held());
      default ->
          open(
              settings.has(PerformanceSettings.FAIL_ON_NOISE)
                  ? Verdict.UNRESOLVED
                  : Verdict.UNTESTED,
              name,
              "too noisy to tell: "
                  + facts
                  + "; raise "
                  + settings.given().spell(PerformanceSettings.BUDGET));
    };
  }

  private Result of(String name, MetricChange change, boolean regressed) {
    Settings given = settings.given();
    String facts = Numbers.sentence(change);
    String more =
        "raise %s, or %s"
            .formatted(
                given.spell(PerformanceSettings.BUDGET), given.spell(PerformanceSettings.REPEATS));
    Verdict noise =
        settings.has(PerformanceSettings.FAIL_ON_NOISE) && !regressed
            ? Verdict.UNRESOLVED
            : Verdict.UNTESTED;
    String waiver =
        noise == Verdict.UNTESTED
            ? ""
            : "; %s=false lets an undecided test go"
                .formatted(given.spell(PerformanceSettings.FAIL_ON_NOISE));
    String steadier =
        settings.isInterleaved() || change.metric().kind() == Metric.Kind.COMPLEXITY
            ? more
            : "compare in one run, with " + given.spell(PerformanceSettings.AGAINST_REF);
    return switch (change.standing()) {
      case REGRESSED -> new Result(Verdict.FAIL, name, new Reason.Stated("regressed: " + facts));
      case SUSPECT ->
          open(Verdict.UNRESOLVED, name, facts + ", but too few samples confirm it; " + more);
      case TOO_FEW ->
          open(
              Verdict.UNRESOLVED,
              name,
              "too few samples to compare %s, in this run or in the baseline; %s"
                  .formatted(change.metric().title(), more));
      case ERRATIC ->
          open(
              noise,
              name,
              "a few runs now cost far more than the rest, though the typical %s; see the plots%s"
                  .formatted(facts, waiver));
      case NOISY -> open(noise, name, "too noisy to tell: " + facts + "; " + steadier + waiver);
      case TOO_SHORT ->
          open(
              noise,
              name,
              "too short for its clock to tell: " + facts + "; give it more work" + waiver);
      case IMPROVED, UNCHANGED, COUNTED -> new Result(Verdict.PASS, name, new Reason.Held());
    };
  }
}
