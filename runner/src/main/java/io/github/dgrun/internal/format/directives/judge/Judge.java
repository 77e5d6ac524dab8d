package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.config.profile.TestRules;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.FinalStep;
import io.github.dgrun.internal.toolchain.StepEnd;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.Expectations.Ending;
import io.github.dgrun.internal.toolchain.plan.Expectations.ExpectedOutput;
import io.github.dgrun.internal.toolchain.plan.ExpectedExit;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.ScriptPlan;
import io.github.dgrun.internal.toolchain.plan.ScriptStep;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Gives the results of tests under one profile's rules. Many threads may use it at once. */
public final class Judge {
  private static final String EXECUTION = "execution test";
  private static final String NO_PROGRAM = "compilation failed to produce executable";
  private static final String OUTPUT = "output pattern test";
  private static final String REJECTION = "(test for expected failure)";

  private static final Reason NOT_REJECTED =
      Explanation.of("a negative test must fail to build or run, but nothing rejected it");

  /**
   * A program skips itself with this status and this line, as testlib does for an absent locale.
   */
  private static final int SKIP_STATUS = 77;

  private static final Pattern SKIP_LINE = Pattern.compile("(?m)^dgrun-unsupported: (.*)");

  private final BuildJudge buildJudge;
  private final boolean strict;

  public Judge(TestRules rules) {
    buildJudge = new BuildJudge(rules);
    strict = rules.isStrict();
  }

  public static Result skipped(Plan.Skipped plan) {
    return new Result(Verdict.UNSUPPORTED, plan.label(), new Reason.Skipped(plan.reason()));
  }

  public static Result invalid(Plan.Invalid plan) {
    String place = plan.line().isPresent() ? ": line " + plan.line().getAsInt() + ": " : ": ";
    return new Result(
        Verdict.UNRESOLVED,
        plan.testCase().label() + place + plan.cause(),
        new Reason.NotJudged(plan.line(), plan.cause()));
  }

  /**
   * Judges one test.
   *
   * @param program its run, if it was to be run and there was a program
   */
  public List<Result> judge(
      TestPlan plan, Build build, Optional<Finished> program, List<FinalStep> finalSteps) {
    ResultList results = new ResultList(plan);
    Ending ending = plan.expected().ending();
    boolean negative = ending == Ending.ANYTHING_FAILS || ending == Ending.ANYTHING_MAY_FAIL;
    if (negative && build.fault().isEmpty() && !build.compiler().succeeded()) {
      FailureCauses.whyNotOwn(plan, BuildJudge.parse(plan, build))
          .ifPresentOrElse(
              cause -> results.unproven(REJECTION, cause),
              () -> results.check(REJECTION, Expect.PASS, Optional.empty()));
      buildJudge.judgeGolden(plan, build, results);
    } else {
      judgeStages(plan, build, program, finalSteps, results);
      if (program.flatMap(Judge::skipReason).isPresent()) {
        return results.list();
      }
      finalSteps.forEach(step -> judgeFinal(plan, step, results));
    }
    for (FinalStep step : finalSteps) {
      if (step instanceof FinalStep.Generated generated && build.fault().isEmpty()) {
        new GoldenJudge(plan, build, results).generated(generated.text());
      }
    }
    for (Expectations.Check check : plan.expected().checks()) {
      results.check(check.name(), check.expect(), check.failure(build.compiler(), program));
    }
    return plan.tolerance().expect() == Expect.PASS
        ? results.list()
        : WholeFailure.expected(results.list(), doubt(plan, build, program));
  }

  /** Why a test's failure may not be its own. */
  private static Optional<String> doubt(TestPlan plan, Build build, Optional<Finished> program) {
    return build.compiler().succeeded()
        ? program.flatMap(FailureCauses::setUpFaultInRun)
        : build
            .fault()
            .map(fault -> "the compiler " + fault)
            .or(() -> FailureCauses.missingInput(plan, build));
  }

  /** Judges one step of a script. */
  public static Result step(ScriptPlan plan, ScriptStep step, StepEnd end) {
    return StepJudge.judge(plan, step, end);
  }

  /** The results of a script, given those of the steps that it came to. */
  public static List<Result> script(ScriptPlan plan, List<Result> ofSteps) {
    return plan.tolerance().expect() == Expect.PASS
        ? ofSteps
        : WholeFailure.expected(ofSteps, Optional.empty());
  }

  private void judgeStages(
      TestPlan plan,
      Build build,
      Optional<Finished> program,
      List<FinalStep> steps,
      ResultList results) {
    buildJudge.judge(plan, build, results);
    results.endOfBuild();
    if (plan.action() != Action.RUN) {
      OrderJudge.judge(plan, steps, results);
    }
    if (program.isPresent()) {
      judgeRun(plan, build, program.get(), steps, results);
    } else if (plan.action() == Action.RUN) {
      results.add(
          Verdict.UNRESOLVED, NO_PROGRAM, Explanation.of("the build made no program to run"));
    } else if (plan.expected().ending() == Ending.ANYTHING_FAILS) {
      results.check(REJECTION, Expect.PASS, Optional.of(NOT_REJECTED));
    }
  }

  /** The results for the compiler's messages alone, even where any failure would do. */
  public List<Result> judgeBuild(TestPlan plan, Build build) {
    ResultList results = new ResultList(plan);
    buildJudge.judge(plan, build, results);
    return results.list();
  }

  static Optional<String> skipReason(Finished run) {
    return run.exit() instanceof Exit.Status status && status.code() == SKIP_STATUS
        ? SKIP_LINE.matcher(run.text()).results().findFirst().map(line -> line.group(1).strip())
        : Optional.empty();
  }

  private void judgeRun(
      TestPlan plan, Build build, Finished run, List<FinalStep> steps, ResultList results) {
    Expectations expected = plan.expected();
    boolean mustFail = expected.ending() != Ending.SUCCESS;
    Optional<String> finding =
        strict ? SanitizerFindings.unexpected(plan, build, run) : Optional.empty();
    Optional<String> skipReason = skipReason(run);
    if (skipReason.isPresent() && finding.isEmpty()) {
      results.add(Verdict.UNSUPPORTED, EXECUTION, new Reason.Skipped(skipReason.get()));
      return;
    }
    Exit exit =
        FailureCauses.whyNotStarted(run)
            .filter(cause -> mustFail || (strict && expected.execution() == Expect.FAIL))
            .<Exit>map(Exit.Lost::new)
            .orElse(run.exit());
    // A kill or a status such as 127 may not be the test's doing, unless dg-output can confirm it.
    Optional<ExpectedExit> stated = expected.exit();
    boolean doubtful =
        strict
            && mustFail
            && stated.isEmpty()
            && FailureCauses.comesFromOutside(exit)
            && (expected.output().isEmpty() || exit instanceof Exit.TimedOut);
    String cause = "the program " + exit.describe();
    if (exit instanceof Exit.Lost) {
      results.add(Verdict.UNRESOLVED, EXECUTION, new Reason.NotJudged(OptionalInt.empty(), cause));
      return;
    } else if (doubtful) {
      results.unproven(EXECUTION, cause);
      return;
    } else if (stated.isPresent() && stated.get().isLeftOpenBy(exit)) {
      results.notJudged(
          EXECUTION,
          stated.get().line(),
          cause + ", and it is not known whether a signal ended it");
      return;
    }
    boolean negative = expected.ending() == Ending.ANYTHING_FAILS;
    boolean unasked =
        finding.isPresent()
            && (!mustFail || stated.isPresent() || SanitizerFindings.expectsOwnFailure(plan, run));
    // A hang is not the failure that a test asks for.
    boolean held =
        exit instanceof Exit.Status
            && !unasked
            && (run.succeeded() && finding.isEmpty()) != mustFail
            && stated.map(how -> how.isMetBy(exit)).orElse(true);
    Reason reason = new Reason.WrongExit(exit, run.output().excerpt());
    if (unasked) {
      reason =
          Explanation.of("a sanitizer reported: " + Output.excerpt(finding.get()))
              .showing("the program printed:", run.output().excerpt());
    } else if (stated.isPresent()) {
      reason =
          Explanation.of(cause + ", but should " + stated.get().describe())
              .at(stated.get().line())
              .showing("it printed:", run.output().excerpt());
    } else if (negative && run.succeeded()) {
      reason = NOT_REJECTED;
    }
    results.check(negative ? REJECTION : EXECUTION, expected.execution(), held, reason);
    if (held) {
      expected.output().ifPresent(wanted -> judgeOutput(wanted, run.output(), results));
      new GoldenJudge(plan, build, results).output(run.output());
      OrderJudge.judge(plan, steps, results);
    }
  }

  private void judgeOutput(ExpectedOutput wanted, Output output, ResultList results) {
    if (!output.whole()) {
      results.notJudged(OUTPUT, wanted.line(), Output.tooLarge("the program's output"));
      return;
    }
    TclRegex pattern = TclRegex.compile(wanted.pattern());
    String text = output.text();
    boolean matches =
        pattern.foundIn(text)
            || (text.contains("\r\n") && pattern.foundIn(text.replace("\r\n", "\n")));
    Optional<String> flaw =
        BareBrackets.flaw(wanted.pattern(), text).filter(any -> strict && matches);
    if (flaw.isPresent()) {
      results.notJudged(OUTPUT, wanted.line(), flaw.get());
      return;
    }
    results.check(
        OUTPUT,
        wanted.expect(),
        matches ? Optional.empty() : Optional.of(wrongOutput(wanted, output)));
  }

  private static Reason wrongOutput(ExpectedOutput wanted, Output output) {
    String pattern = wanted.pattern();
    String text = output.text().replace("\r\n", "\n");
    Optional<PartialMatch> start = PartialMatch.of(pattern, text);
    return new Reason.WrongOutput(
        wanted.lineAt(start.map(PartialMatch::length).orElse(0)),
        pattern,
        output.excerpt(),
        start.map(match -> match.stop(pattern, text)).orElse(""));
  }

  /** Judges one thing that {@code dg-final} code did. */
  private static void judgeFinal(TestPlan plan, FinalStep step, ResultList results) {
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
            () -> results.check(name, scan.expect(), held, Wording.wrongCount(scan, found)));
  }
}
