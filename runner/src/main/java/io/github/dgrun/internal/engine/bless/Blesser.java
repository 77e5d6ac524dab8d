package io.github.dgrun.internal.engine.bless;

import io.github.dgrun.internal.engine.Execution;
import io.github.dgrun.internal.engine.Executor;
import io.github.dgrun.internal.engine.Planning;
import io.github.dgrun.internal.judge.Judge;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.plan.Directives;
import io.github.dgrun.internal.plan.OutcomeDirective;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.plan.directive.DirectiveScanner;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.tcl.regex.MatchLimitException;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Runs tests, and blesses those whose directives differ from what happened. */
public final class Blesser implements Executor {
  /** Edits can move lines that messages and output mention, so one round may call for another. */
  private static final int MAX_ROUNDS = 4;

  /** One try at one text of a test. */
  private record Trial(RawLines text, Directives directives, Plan plan, Execution execution) {
    byte[] bytes() {
      return text.with(text.lines());
    }

    TestReport report() {
      return execution.report();
    }
  }

  private final Executor inner;
  private final ToolchainContext context;
  private final Planning planning;
  private final Judge judge;
  private final Strictness strictness;

  public Blesser(Executor inner, ToolchainContext context, Planning planning) {
    this.inner = inner;
    this.context = context;
    this.planning = planning;
    judge = new Judge(context.profile().rules());
    strictness = context.profile().rules().strictness();
  }

  /** The report is of the file as it is left. */
  @Override
  public Execution execute(Plan plan) {
    if (!(plan instanceof TestPlan)) {
      return inner.execute(plan);
    }
    TestFile test = plan.test();
    Drafts drafts = new Drafts();
    String source = Text.normalize(drafts.read(test.path()));
    if (planning.plans(test, source, scan(test, source)).size() == 1) {
      return bless(test, drafts);
    }
    Execution execution = inner.execute(plan);
    if (execution.report().failed()) {
      warn(test, "it runs at several standards, and each would undo the others; choose one");
    }
    return execution;
  }

  private void warn(TestFile test, String why) {
    context.events().accept(Event.warning(Disk.shortPath(test.path()) + ": not blessed: " + why));
  }

  private Directives scan(TestFile test, String source) {
    return DirectiveScanner.scan(source, test.language().syntax(), strictness);
  }

  private Execution bless(TestFile test, Drafts drafts) {
    Trial first = attempt(test, drafts.read(test.path()));
    boolean blessed = false;
    try {
      Trial trial = first;
      for (int round = 0; mend(trial, drafts); round++) {
        if (round == MAX_ROUNDS) {
          throw new Refusal("what it prints differs from run to run");
        }
        trial = attempt(test, drafts.read(test.path()));
      }
      if (!drafts.isEmpty()) {
        accept(trial);
        blessed = true;
        context.events().accept(Event.info("Blessed " + test.name() + ":\n" + drafts.diff()));
        return trial.execution();
      } else if (first.report().failed()) {
        throw new Refusal("no dg-error, dg-warning or dg-output would mend it");
      }
    } catch (Refusal | BadTestException | MatchLimitException e) {
      warn(test, String.valueOf(e.getMessage()));
    } finally {
      if (!blessed) {
        drafts.undo();
      }
    }
    return first.execution();
  }

  /** One round: the test's text, or once its lines stay where they are, its golden files. */
  private boolean mend(Trial trial, Drafts drafts) {
    byte[] next = edit(trial);
    if (!Arrays.equals(next, trial.bytes())) {
      drafts.write(trial.plan().test().path(), next);
      return true;
    }
    boolean changed = false;
    for (Result result : trial.report().results()) {
      if (result.fails()
          && result.reason() instanceof Reason.NotGolden golden
          && !hasKnownFailure(trial.report())) {
        drafts.write(golden.file().path(), golden.actual());
        changed = true;
      }
    }
    return changed;
  }

  private Trial attempt(TestFile test, byte[] bytes) {
    String source = Text.normalize(bytes);
    Directives directives = scan(test, source);
    Plan plan = planning.plans(test, source, directives).get(0);
    return new Trial(RawLines.of(bytes), directives, plan, inner.execute(plan));
  }

  /** The text after one round: its messages, or once those are right, its output. */
  private byte[] edit(Trial trial) {
    if (!(trial.plan() instanceof TestPlan plan)
        || trial.execution().build().isEmpty()
        || hasKnownFailure(trial.report())) {
      return trial.bytes();
    }
    Build build = trial.execution().build().get();
    Optional<Finished> program = trial.execution().program();
    if (build.fault().isPresent()) {
      throw new Refusal("the compiler " + build.fault().get());
    }
    Optional<Exit> crash =
        program
            .map(Finished::exit)
            .filter(exit -> !(exit instanceof Exit.Status status) || status.signalled());
    if (crash.isPresent() && trial.report().failed()) {
      throw new Refusal("the program " + crash.get().describe());
    }
    EditedSource edited = new EditedSource(trial.bytes(), plan.test(), strictness);
    Literals literals =
        new Literals(
            List.of(context.suite(), context.scratch(), build.compiler().command().folder()));
    new MessageEdits(plan, edited, literals, strictness)
        .apply(trial.directives().all(), build, judge.judgeBuild(plan, build));
    if (!Arrays.equals(edited.bytes(), trial.bytes())
        || plan.expected().golden(GoldenFile.Kind.DIAGNOSTICS).isPresent()) {
      if (plan.action() == Action.RUN && program.isEmpty()) {
        throw new Refusal(
            "it is to be run, but does not build; if it should not, add { dg-do compile }");
      }
    }
    if (Arrays.equals(edited.bytes(), trial.bytes())
        && program.isPresent()
        && crash.isEmpty()
        && needsOutput(trial, program.get())) {
      OutputEdits.apply(edited, trial.directives(), program.get().output(), literals);
    }
    return edited.bytes();
  }

  /** A known failure is a bug that someone means to fix, and must not become what is expected. */
  private static boolean hasKnownFailure(TestReport report) {
    return report.results().stream()
        .anyMatch(result -> result.listing() == Result.Listing.KNOWN_FAILURE);
  }

  private static boolean needsOutput(Trial trial, Finished program) {
    if (trial.directives().of(OutcomeDirective.OUTPUT).isEmpty()) {
      return !((TestPlan) trial.plan()).expected().readsOutput()
          && trial.report().verdict() == Verdict.PASS
          && !program.text().isEmpty();
    }
    return trial.report().results().stream()
        .anyMatch(result -> result.fails() && result.reason() instanceof Reason.WrongOutput);
  }

  private void accept(Trial trial) {
    TestFile test = trial.plan().test();
    if (context.profile().layout().isNegative(test.fileName())
        && !trial.directives().stateFailure()
        && trial.execution().build().map(build -> build.compiler().succeeded()).orElse(true)
        && trial.execution().program().map(Finished::succeeded).orElse(true)) {
      throw new Refusal("it is a negative test, and nothing rejects it any more");
    } else if (!trial.report().verdict().isAsExpected()) {
      Verdict verdict = trial.report().verdict();
      Result worst =
          trial.report().results().stream()
              .filter(result -> result.verdict() == verdict)
              .findFirst()
              .orElseThrow();
      throw new Refusal("even with new directives, " + Wording.explain(worst).headline());
    }
  }
}
