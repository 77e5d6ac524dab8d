package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.UnifiedDiff;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.toolchain.StepEnd;
import io.github.dgrun.internal.toolchain.javac.guest.OneAction;
import io.github.dgrun.internal.toolchain.plan.ScriptPlan;
import io.github.dgrun.internal.toolchain.plan.ScriptStep;
import io.github.dgrun.internal.toolchain.plan.ShellLines;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Judges one step of a script. */
final class StepJudge {

  private static final Pattern AT_LINE = Pattern.compile(ShellLines.AT_LINE + "(\\d{1,9})\n");
  private static final Pattern NO_PROGRAM =
      Pattern.compile("(?m)^" + ShellLines.NO_PROGRAM + "(.*)");

  /** How javac, in words or by its keys, says that something which the test builds on is absent. */
  private static final Pattern NO_LIBRARY =
      Pattern.compile(
          "(?m)^.*(error: (package \\S+ does not exist|cannot access |Annotation processor '.*' not found)"
              + "|compiler\\.err\\.(doesnt\\.exist|cant\\.access|proc\\.processor\\.not\\.found)).*");

  private StepJudge() {}

  static Result judge(ScriptPlan plan, ScriptStep step, StepEnd end) {
    String name = plan.label() + " " + step.name();
    Finished process = end.process();
    String text = process.text();
    int line = step.line();
    if (step.work() instanceof ShellLines) {
      // The commands before the last have passed, so what they printed is of no interest.
      Optional<MatchResult> last = AT_LINE.matcher(text).results().reduce((first, next) -> next);
      line = last.map(found -> Integer.parseInt(found.group(1))).orElse(line);
      text = text.substring(last.map(MatchResult::end).orElse(0));
    }
    Optional<String> doubt = doubt(plan, step, end);
    Optional<String> skip = Judge.skipReason(process).filter(any -> !step.work().builds());
    if (doubt.isPresent()) {
      return new Result(
          Verdict.UNRESOLVED, name, new Reason.NotJudged(OptionalInt.of(line), doubt.get()));
    } else if (skip.isPresent()) {
      boolean helper = skip.get().equals(OneAction.HELPER);
      return new Result(
          helper ? Verdict.UNTESTED : Verdict.UNSUPPORTED, name, new Reason.Skipped(skip.get()));
    }
    Optional<Explanation> failure = failure(step, end, Output.excerpt(text));
    return failure.isEmpty()
        ? new Result(Verdict.PASS, name, new Reason.Held())
        : new Result(Verdict.FAIL, name, failure.get().at(line));
  }

  /** Why the step's end proves nothing, if it does not. */
  private static Optional<String> doubt(ScriptPlan plan, ScriptStep step, StepEnd end) {
    Finished process = end.process();
    Matcher missing = NO_PROGRAM.matcher(process.text());
    if (process.exit() instanceof Exit.Lost lost) {
      return Optional.of(lost.cause());
    } else if (step.work() instanceof ShellLines && missing.find()) {
      return Optional.of("there is no program " + missing.group(1) + " on the PATH or in lit.path");
    }
    boolean anyFailureWouldDo =
        (step.outcome() == Expect.FAIL && step.reference().isEmpty())
            || plan.tolerance().expect() == Expect.FAIL;
    if (!anyFailureWouldDo || process.succeeded() || process.exit() instanceof Exit.TimedOut) {
      return Optional.empty();
    }
    return (step.work().builds()
            ? NO_LIBRARY.matcher(process.text()).results().findFirst().map(MatchResult::group)
            : FailureCauses.setUpFaultInRun(process))
        .map(ResultList::notSurelyOwn);
  }

  private static Optional<Explanation> failure(ScriptStep step, StepEnd end, String printed) {
    Finished process = end.process();
    boolean mustFail = step.outcome() == Expect.FAIL;
    String subject =
        step.work().builds()
            ? "the compiler "
            : step.work() instanceof ShellLines ? "the command " : "the program ";
    String lead = step.work().builds() ? "the compiler said:" : "it printed:";
    if (end.fault().isPresent()) {
      return Optional.of(Explanation.of(subject + end.fault().get()).showing(lead, printed));
    } else if (!(process.exit() instanceof Exit.Status) || process.succeeded() == mustFail) {
      String unasked = process.succeeded() ? ", but should fail" : "";
      return Optional.of(
          Explanation.of(subject + process.exit().describe() + unasked).showing(lead, printed));
    }
    return step.reference().flatMap(file -> difference(file, process.output()));
  }

  /** Line ends do not count, nor whether the last line has one. */
  private static Optional<Explanation> difference(Path file, Output output) {
    String name = String.valueOf(file.getFileName());
    String wanted = asLines(Text.read(file));
    String actual = asLines(Artifacts.whole(output, "the compiler's output"));
    return wanted.equals(actual)
        ? Optional.empty()
        : Optional.of(
            Explanation.of("the compiler's output differs from " + name)
                .showing(
                    "in these lines:",
                    Output.excerpt(UnifiedDiff.of(name, wanted, "this run", actual, 3))));
  }

  private static String asLines(String text) {
    return text.lines().map(line -> line + "\n").collect(Collectors.joining());
  }
}
