package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.action.Account;
import io.github.dgrun.internal.action.Workspace;
import io.github.dgrun.internal.engine.Faults;
import io.github.dgrun.internal.engine.KeptFolders;
import io.github.dgrun.internal.format.directives.judge.Judge;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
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
    return Faults.contain(plan.testCase(), () -> attempt((TestPlan) plan), this::execute);
  }

  private static Execution unbuilt(Plan plan, Result result) {
    TestReport report = new TestReport(plan.testCase(), List.of(result), List.of(), Duration.ZERO);
    return new Execution(report, Optional.empty(), Optional.empty(), new Account());
  }

  private Execution attempt(TestPlan plan) {
    long start = System.nanoTime();
    Stages stages = start(plan);
    Workspace workspace = bed.context().actions().in(stages.folder());
    workspace.alwaysRunPrograms(failedLastTime.test(plan.testCase()));
    try {
      // Output that nothing will be matched against needs only its head and tail.
      int outputLimit = plan.expected().readsOutput() ? Output.LIMIT_BYTES : 0;
      Supplier<List<Result>> work =
          () -> {
            stages.build();
            stages.run(UnaryOperator.identity(), outputLimit);
            return stages.judge();
          };
      List<Result> results =
          Faults.contain(plan.testCase(), work, invalid -> List.of(Judge.invalid(invalid)));
      Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
      TestReport report =
          kept.keep(
              new TestReport(plan.testCase(), results, stages.steps(), elapsed), stages.folder());
      return new Execution(report, stages.built(), stages.lastRun(), workspace.account());
    } finally {
      bed.context().actions().release(stages.folder());
      Disk.deleteTree(stages.folder());
    }
  }
}
