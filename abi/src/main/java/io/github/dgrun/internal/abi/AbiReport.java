package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.Comparison;
import io.github.dgrun.internal.abi.finding.Severity;
import io.github.dgrun.internal.model.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A comparison, with how each finding counts once the accepted breaks are applied.
 *
 * @param stale accepted breaks that did not happen: left in the list, they would hide a later one
 */
public record AbiReport(
    AbiSettings settings,
    Comparison comparison,
    ReleasePolicy policy,
    List<Judged> findings,
    List<Acceptance> stale) {
  /** How a finding counts. */
  public enum Standing {
    FAILS(Verdict.FAIL),
    ACCEPTED(Verdict.XFAIL),
    /** By the release policy. */
    ALLOWED(Verdict.XFAIL),
    UNKNOWN(Verdict.UNRESOLVED),
    WARNS(Verdict.PASS),
    HARMLESS(Verdict.UNSUPPORTED);

    final Verdict verdict;

    Standing(Verdict verdict) {
      this.verdict = verdict;
    }
  }

  /** The part of a semantic version that must grow. */
  public enum Step {
    MAJOR,
    MINOR,
    PATCH
  }

  /** A finding, and what the list of accepted breaks says of it. */
  public record Judged(AbiFinding finding, Standing standing, AcceptedList.Answer answer) {
    public Optional<Acceptance> acceptance() {
      return answer.line();
    }
  }

  static AbiReport of(
      AbiSettings settings,
      Comparison comparison,
      List<Acceptance> accepted,
      ReleasePolicy policy) {
    AcceptedList list = new AcceptedList(accepted, settings::libraryVersion);
    List<Judged> judged = new ArrayList<>();
    List<AbiFinding> findings = new ArrayList<>(comparison.findings());
    if (findings.stream()
        .map(AbiFinding::severity)
        .anyMatch(Set.of(Severity.ADDITION, Severity.RISK)::contains)) {
      policy.objectionToAdditions().ifPresent(findings::add);
    }
    for (AbiFinding finding : findings) {
      Standing standing =
          switch (finding.severity()) {
            case BREAK -> Standing.FAILS;
            case RISK ->
                settings.given().isOn(AbiSettings.FAIL_ON_RISK) ? Standing.FAILS : Standing.WARNS;
            case UNCHECKED -> Standing.UNKNOWN;
            case ADDITION, NOTE -> Standing.HARMLESS;
          };
      AcceptedList.Answer answer =
          standing == Standing.FAILS || standing == Standing.WARNS || finding.caveat().isPresent()
              ? list.answer(finding)
              : AcceptedList.Answer.open(finding);
      if (answer.line().isPresent()) {
        standing = Standing.ACCEPTED;
      } else if (standing == Standing.FAILS && policy.allows(finding)) {
        standing = Standing.ALLOWED;
      } else if (standing == Standing.WARNS && policy.removesUnannounced(finding)) {
        standing = Standing.FAILS;
      }
      judged.add(new Judged(finding, standing, answer));
    }
    return new AbiReport(settings, comparison, policy, judged, list.unused());
  }

  public int count(Standing standing) {
    return (int) findings.stream().filter(judged -> judged.standing() == standing).count();
  }

  public int count(Severity severity) {
    return (int)
        comparison.findings().stream().filter(finding -> finding.severity() == severity).count();
  }

  public boolean passed() {
    return count(Standing.FAILS) + count(Standing.UNKNOWN) == 0 && stale.isEmpty();
  }

  /** Accepting a break does not make it compatible. */
  public Step step() {
    int risks = count(Severity.RISK);
    if (count(Severity.BREAK) > 0
        || (risks > 0 && settings.given().isOn(AbiSettings.FAIL_ON_RISK))) {
      return Step.MAJOR;
    }
    return risks + count(Severity.ADDITION) > 0 ? Step.MINOR : Step.PATCH;
  }
}
