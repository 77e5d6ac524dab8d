package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.finding.Severity;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * A report as results: one for the whole, and one for each finding that is more than an addition.
 */
record AbiResults(AbiReport report, String prefix, String variation) {
  List<TestReport> reports(Duration elapsed) {
    List<TestReport> tests = new ArrayList<>();
    Verdict whole =
        report.passed()
            ? Verdict.PASS
            : report.count(AbiReport.Standing.FAILS) > 0 ? Verdict.FAIL : Verdict.UNRESOLVED;
    // GCC's harness has this name for its one result.
    tests.add(
        test("abi_check", whole, new Reason.Stated(AbiConsoleReport.verdict(report)), elapsed));
    for (AbiReport.Judged judged : report.findings()) {
      AbiFinding finding = judged.finding();
      if (finding.severity() == Severity.ADDITION
          || finding.rule() == ChangeRule.SYMBOL_UNDESIGNATED) {
        continue;
      }
      String text = String.join("\n", AbiConsoleReport.explain(judged, report.policy()));
      String name = finding.id() + (judged.standing() == AbiReport.Standing.WARNS ? " (risk)" : "");
      Reason reason =
          switch (judged.standing()) {
            case UNKNOWN -> new Reason.NotJudged(OptionalInt.empty(), text);
            case HARMLESS -> new Reason.Skipped(text);
            default -> new Reason.Stated(text);
          };
      tests.add(test(name, judged.standing().verdict, reason, Duration.ZERO));
    }
    for (Acceptance stale : report.stale()) {
      tests.add(
          test(
              stale.id(),
              Verdict.XPASS,
              new Reason.Stated(FindingText.stale(stale, report.settings())),
              Duration.ZERO));
    }
    return tests;
  }

  private TestReport test(String name, Verdict verdict, Reason reason, Duration elapsed) {
    return new TestReport(
        TestCase.of(prefix + name, report.settings().library().toAbsolutePath(), variation),
        List.of(new Result(verdict, prefix + name, reason)),
        List.of(),
        elapsed);
  }
}
