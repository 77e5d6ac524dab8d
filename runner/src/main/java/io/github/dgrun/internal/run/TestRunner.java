package io.github.dgrun.internal.run;

import io.github.dgrun.internal.directive.Action;
import io.github.dgrun.internal.judge.Judge;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.process.Output;
import io.github.dgrun.internal.result.Result;
import io.github.dgrun.internal.result.Step;
import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.FinalRunner;
import io.github.dgrun.internal.toolchain.FinalStep;
import io.github.dgrun.internal.toolchain.Observer;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Takes one planned test through its toolchain and the judge. Many threads use it at once. */
public final class TestRunner {
  private final ToolchainContext context;
  private final Toolchains toolchains;
  private final WorkFolders folders;
  private final Judge judge;
  private final History history;
  private final ResultCache passes;

  public TestRunner(ToolchainContext context, Toolchains toolchains) {
    this.context = context;
    this.toolchains = toolchains;
    folders = new WorkFolders(context);
    judge = new Judge(context.profile().rules());
    history = new History(context);
    passes = new ResultCache(context, toolchains, folders);
  }

  History history() {
    return history;
  }

  /** The test's earlier results, if they passed and nothing that they depend on has changed. */
  Optional<TestReport> reuse(TestPlan plan) {
    Optional<List<Result>> results =
        history.failed(plan)
            ? Optional.empty()
            : Faults.contain(plan.test(), () -> passes.find(plan), invalid -> Optional.empty());
    return results.map(
        found -> report(plan, found, List.of(), Duration.ZERO, TestReport.Origin.REUSED));
  }

  public TestReport run(Plan plan) {
    return run(plan, Observer.NONE);
  }

  /** Makes one try. It always builds and runs the test, and reuses no earlier result. */
  public TestReport run(Plan plan, Observer observer) {
    long start = System.nanoTime();
    List<Step> steps = new ArrayList<>();
    List<Result> results;
    if (plan instanceof Plan.Skipped skipped) {
      results = List.of(Judge.skipped(skipped));
    } else if (plan instanceof Plan.Invalid invalid) {
      results = List.of(Judge.invalid(invalid));
    } else {
      results =
          Faults.contain(
              plan.test(),
              () -> attempt((TestPlan) plan, steps, observer),
              invalid -> List.of(Judge.invalid(invalid)));
    }
    TestReport report =
        report(
            plan,
            results,
            List.copyOf(steps),
            Duration.ofNanos(System.nanoTime() - start),
            TestReport.Origin.THIS_RUN);
    history.add(report);
    return report;
  }

  private TestReport report(
      Plan plan,
      List<Result> results,
      List<Step> steps,
      Duration elapsed,
      TestReport.Origin origin) {
    return new TestReport(
        context.variation().name(),
        plan.test().name(),
        plan.test().path(),
        results,
        steps,
        elapsed,
        origin);
  }

  private List<Result> attempt(TestPlan plan, List<Step> steps, Observer observer) {
    Toolchain toolchain = toolchains.of(plan.test().language());
    Path folder = folders.create(plan);
    try {
      Build build = toolchain.build(plan, folder);
      steps.add(Step.of(Step.Purpose.BUILD, build.compiler()));
      // Output that nothing will be matched against needs only its head and tail.
      int outputLimit = plan.expected().output().isPresent() ? Output.LIMIT_BYTES : 0;
      Optional<Finished> program =
          build
              .program()
              .filter(command -> plan.action() == Action.RUN)
              .map(command -> toolchain.run(plan, command, outputLimit));
      program.ifPresent(process -> steps.add(Step.of(Step.Purpose.RUN, process)));
      observer.ran(build, program);
      List<FinalStep> finalSteps =
          new FinalRunner(
                  plan,
                  toolchain,
                  context.suite(),
                  folder,
                  process -> steps.add(Step.of(Step.Purpose.FINAL, process)))
              .run();
      List<Result> results = judge.judge(plan, build, program, finalSteps);
      // A pass on a retry says nothing of the next run.
      if (!history.failedInThisRun(plan)) {
        passes.offer(plan, build, folder, results);
      }
      return results;
    } finally {
      observer.leaving(folder);
      folders.release(folder);
    }
  }
}
