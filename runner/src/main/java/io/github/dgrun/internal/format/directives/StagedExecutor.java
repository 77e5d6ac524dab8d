package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.action.Account;
import io.github.dgrun.internal.action.Workspace;
import io.github.dgrun.internal.engine.Faults;
import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.format.directives.judge.Judge;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.toolchain.StepEnd;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.ScriptPlan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Makes one try at a test: takes it through its stages in a fresh folder, and has it judged. */
public final class StagedExecutor implements Executor {
  private final TestBed bed;
  private final KeptFolders kept;
  private final Judge judge;

  private final Predicate<TestCase> failedLastTime;

  StagedExecutor(TestBed bed, KeptFolders kept, Predicate<TestCase> failedLastTime) {
    this.bed = bed;
    this.kept = kept;
    judge = new Judge(bed.context().rules());
    this.failedLastTime = failedLastTime;
  }

  /** The test's stages, for a caller that runs its program many times. */
  public Stages start(TestPlan plan) {
    return new Stages(plan, bed, judge);
  }

  @Override
  public Execution execute(Plan plan) {
    if (plan instanceof Plan.Skipped skipped) {
      return unbuilt(plan, Judge.skipped(skipped));
    } else if (plan instanceof Plan.Invalid invalid) {
      return unbuilt(plan, Judge.invalid(invalid));
    }
    return Faults.contain(
        plan.testCase(),
        () -> plan instanceof ScriptPlan script ? attempt(script) : attempt((TestPlan) plan),
        this::execute);
  }

  private static Execution unbuilt(Plan plan, Result result) {
    TestReport report = new TestReport(plan.testCase(), List.of(result), List.of(), Duration.ZERO);
    return new Execution(report, Optional.empty(), Optional.empty(), new Account());
  }

  private Execution attempt(TestPlan plan) {
    Stages stages = start(plan);
    // Output that nothing will be matched against needs only its head and tail.
    int outputLimit = plan.expected().readsOutput() ? Output.LIMIT_BYTES : 0;
    Supplier<List<Result>> work =
        () -> {
          stages.build();
          stages.run(UnaryOperator.identity(), outputLimit);
          return stages.judge();
        };
    Execution done = inFolder(plan, stages.folder(), work, stages::steps);
    return new Execution(done.report(), stages.built(), stages.lastRun(), done.account());
  }

  /**
   * A failure that a shared JVM may have caused is tried again without one. If the test had come to
   * an end there, a pass now makes it flaky.
   */
  private Execution attempt(ScriptPlan plan) {
    ScriptStages shared = new ScriptStages(plan, bed);
    Execution first = inFolder(plan, shared.folder(), () -> shared.run(true), shared::steps);
    if (!first.report().failed() || shared.sharing() == StepEnd.Sharing.BLAMELESS) {
      return first;
    }
    bed.context().trace(plan.label() + " failed in a shared JVM, so it gets its own");
    ScriptStages alone = new ScriptStages(plan, bed);
    Execution second = inFolder(plan, alone.folder(), () -> alone.run(false), alone::steps);
    return shared.sharing() == StepEnd.Sharing.UNSETTLED || second.report().failed()
        ? second
        : second.with(second.report().after(first.report()));
  }

  private Execution inFolder(
      Plan plan, Path folder, Supplier<List<Result>> work, Supplier<List<Step>> steps) {
    long start = System.nanoTime();
    Workspace workspace = bed.context().actions().in(folder);
    workspace.alwaysRunPrograms(failedLastTime.test(plan.testCase()));
    try {
      List<Result> results =
          Faults.contain(plan.testCase(), work, invalid -> List.of(Judge.invalid(invalid)));
      Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
      TestReport report =
          kept.keep(new TestReport(plan.testCase(), results, steps.get(), elapsed), folder);
      return new Execution(report, Optional.empty(), Optional.empty(), workspace.account());
    } finally {
      bed.context().actions().release(folder);
      Disk.deleteTree(folder);
    }
  }
}
