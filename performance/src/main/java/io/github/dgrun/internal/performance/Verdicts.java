package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.performance.display.BuildOutcome;
import io.github.dgrun.internal.performance.display.Numbers;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Turns what was measured into the results that every report has. */
final class Verdicts {
  private Verdicts() {}

  static Result outOfTime(String name) {
    return unresolved(name + " measurement", "the budget ran out before it was run");
  }

  static Result otherFailed(String name) {
    return unresolved(
        name + " comparison", "it fails in the configuration that it is compared with");
  }

  static Result uncompared(String name) {
    return open(Verdict.UNTESTED, name + " comparison", "there is nothing to compare it with");
  }

  /** A result for each change; an undecided one has the given verdict. */
  static List<Result> of(BuildOutcome.Measured outcome, Verdict noise) {
    // Measuring stops at the first regression, which leaves the test's other suspects open.
    boolean regressed = outcome.standing().equals(Optional.of(Standing.REGRESSED));
    return outcome.changes().stream()
        .filter(change -> !regressed || change.standing() != Standing.SUSPECT)
        .filter(MetricChange::counts)
        .map(change -> of(outcome.name() + " " + change.metric().title(), change, noise))
        .toList();
  }

  private static Result of(String name, MetricChange change, Verdict noise) {
    String facts = Numbers.sentence(change);
    return switch (change.standing()) {
      case REGRESSED -> new Result(Verdict.FAIL, name, new Reason.Stated("regressed: " + facts));
      case SUSPECT ->
          unresolved(
              name, facts + ", but too few samples confirm it; raise the budget or the repeats");
      case TOO_FEW ->
          unresolved(
              name,
              "too few samples to compare "
                  + change.metric().title()
                  + ", in this run or in the baseline; raise the budget or the repeats");
      case NOISY -> open(noise, name, "too noisy to tell: " + facts);
      case TOO_SHORT -> open(noise, name, "too short for its clock to tell: " + facts);
      case IMPROVED, UNCHANGED, COUNTED -> new Result(Verdict.PASS, name, new Reason.Held());
    };
  }

  private static Result unresolved(String name, String cause) {
    return open(Verdict.UNRESOLVED, name, cause);
  }

  private static Result open(Verdict verdict, String name, String cause) {
    return new Result(verdict, name, new Reason.NotJudged(OptionalInt.empty(), cause));
  }
}
