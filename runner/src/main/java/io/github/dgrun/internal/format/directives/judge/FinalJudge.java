package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.FinalStep;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.Optional;
import java.util.OptionalInt;

/** Judges what {@code dg-final} code did. */
final class FinalJudge {
  private FinalJudge() {}

  static void judge(TestPlan plan, FinalStep step, ResultList results) {
    if (step instanceof FinalStep.Scanned scanned) {
      judgeScan(scanned.scan(), scanned.text(), results);
    } else if (step instanceof FinalStep.Said said) {
      boolean skip = said.verdict() == Verdict.UNSUPPORTED || said.verdict() == Verdict.UNTESTED;
      Reason stated = new Reason.Stated("dg-final gave " + said.verdict() + ": " + said.name());
      results.addNamed(said.verdict(), said.name(), skip ? new Reason.Skipped("dg-final") : stated);
    } else if (step instanceof FinalStep.Broke broke) {
      String cause = "error executing dg-final: " + broke.cause();
      results.addNamed(
          Verdict.UNRESOLVED,
          plan.label() + ": " + cause,
          new Reason.NotJudged(OptionalInt.of(broke.line()), cause));
    }
  }

  private static void judgeScan(Scan scan, Optional<String> text, ResultList results) {
    String name = scan.resultName();
    if (text.isEmpty()) {
      String missing = scan.file().isEmpty() ? "nothing for it to search" : "no " + scan.file();
      results.notJudged(name, scan.line(), scan.command() + ": the test made " + missing);
      return;
    }
    TclRegex pattern = TclRegex.compile(scan.pattern());
    int found =
        scan.count().isPresent() ? pattern.count(text.get()) : pattern.foundIn(text.get()) ? 1 : 0;
    boolean held = found == scan.count().orElse(1);
    BareBrackets.flaw(scan.pattern(), text.get())
        .filter(any -> held && scan.count().isEmpty())
        .ifPresentOrElse(
            flaw -> results.notJudged(name, scan.line(), flaw),
            () -> results.check(name, scan.expect(), held, new Reason.WrongCount(scan, found)));
  }
}
