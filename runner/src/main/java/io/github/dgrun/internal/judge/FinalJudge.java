package io.github.dgrun.internal.judge;

import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.FinalStep;
import java.util.Optional;
import java.util.OptionalInt;

/** Judges what {@code dg-final} code did. */
final class FinalJudge {
  private FinalJudge() {}

  static void judge(TestPlan plan, FinalStep step, Results results) {
    if (step instanceof FinalStep.Scanned scanned) {
      judgeScan(scanned.scan(), scanned.text(), results);
    } else if (step instanceof FinalStep.Said said) {
      boolean skip = said.verdict() == Verdict.UNSUPPORTED || said.verdict() == Verdict.UNTESTED;
      results.addNamed(
          said.verdict(),
          said.name(),
          skip
              ? new Reason.Skipped("dg-final")
              : new Reason.Stated("dg-final gave " + said.verdict() + ": " + said.name()));
    } else if (step instanceof FinalStep.Broke broke) {
      String cause = "error executing dg-final: " + broke.cause();
      results.addNamed(
          Verdict.UNRESOLVED,
          plan.label() + ": " + cause,
          new Reason.NotJudged(OptionalInt.of(broke.line()), cause));
    }
  }

  private static void judgeScan(Scan scan, Optional<String> text, Results results) {
    String printable = scan.pattern().replace("\\", "\\\\").replace("\t", "\\t");
    String name =
        scan.command()
            + " "
            + printable
            + (scan.wanted() instanceof Scan.Times times ? " " + times.count() : "");
    if (text.isEmpty()) {
      String missing = scan.file().isEmpty() ? "nothing for it to search" : "no " + scan.file();
      results.add(
          Verdict.UNRESOLVED,
          name,
          new Reason.NotJudged(
              OptionalInt.of(scan.line()), scan.command() + ": the test made " + missing));
      return;
    }
    TclRegex pattern = TclRegex.compile(scan.pattern());
    int found =
        scan.wanted() instanceof Scan.Present
            ? (pattern.foundIn(text.get()) ? 1 : 0)
            : pattern.count(text.get());
    int wanted =
        scan.wanted() instanceof Scan.Times times
            ? times.count()
            : scan.wanted() instanceof Scan.Present ? 1 : 0;
    results.check(
        name,
        scan.expect(),
        found == wanted ? Optional.empty() : Optional.of(new Reason.WrongCount(scan, found)));
  }
}
