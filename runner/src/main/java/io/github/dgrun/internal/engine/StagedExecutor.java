package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.judge.Judge;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.cache.KeptRun;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Makes one try at a test: takes it through its stages in a fresh folder, and has it judged. */
public final class StagedExecutor implements Executor {
  private final TestBed bed;
  private final KeptFolders kept;
  private final Judge judge;
  private final Once<Map<String, String>> surroundings;
  private final Once<History> history;

  StagedExecutor(TestBed bed, KeptFolders kept) {
    this.bed = bed;
    this.kept = kept;
    judge = new Judge(bed.context().profile().rules());
    surroundings = new Once<>(() -> Surroundings.of(bed.context()));
    history = new Once<>(() -> new History(bed.context()));
  }

  /** The test's stages, for a caller that runs its program many times. */
  public Stages start(TestPlan plan) {
    return new Stages(
        plan,
        bed.toolchains().of(plan.test().language()),
        judge,
        bed.context().suite(),
        bed.folders().create(plan));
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
    return new Execution(report, Optional.empty(), Optional.empty(), Optional.empty());
  }

  private void run(TestPlan plan, Stages stages) {
    // Output that nothing will be matched against needs only its head and tail.
    int limit = plan.expected().readsOutput() ? Output.LIMIT_BYTES : 0;
    ToolchainContext context = bed.context();
    if (context.shortcuts().incremental() && !context.shortcuts().plain()) {
      String name = plan.testCase().pass().name() + " " + plan.label() + " " + plan.test().path();
      stages.runOrReuse(
          program -> new KeptRun(context.cache(), name, program, limit, surroundings.get()),
          !history.get().failed(plan.testCase()),
          limit);
    } else {
      stages.run(UnaryOperator.identity(), limit);
    }
  }

  private Execution attempt(TestPlan plan) {
    long start = System.nanoTime();
    Stages stages = start(plan);
    try {
      List<Result> results =
          Faults.contain(
              plan.testCase(),
              () -> {
                stages.build();
                run(plan, stages);
                return stages.judge();
              },
              invalid -> List.of(Judge.invalid(invalid)));
      boolean reusable =
          bed.context().shortcuts().incremental()
              && results.stream().allMatch(result -> result.verdict().isAsExpected());
      Optional<Inputs> inputs = reusable ? stages.keep() : Optional.empty();
      TestReport report =
          new TestReport(
              plan.testCase(),
              results,
              stages.steps(),
              Duration.ofNanos(System.nanoTime() - start));
      return new Execution(
          kept.keep(report, stages.folder()),
          stages.built(),
          stages.lastRun(),
          inputs,
          stages.reused());
    } finally {
      bed.folders().release(stages.folder());
    }
  }
}
