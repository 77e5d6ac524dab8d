package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.format.directives.judge.Judge;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.FinalRunner;
import io.github.dgrun.internal.toolchain.FinalStep;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One test in its working folder: it is built once, and may then be run and judged many times. */
public final class Stages {
  private final TestPlan plan;
  private final Toolchain toolchain;
  private final Judge judge;
  private final ToolchainContext context;
  private final Path folder;
  private final List<Step> steps = new ArrayList<>();
  private Optional<Build> build = Optional.empty();
  private Optional<Finished> lastRun = Optional.empty();

  private @Nullable List<FinalStep> finalSteps;

  Stages(TestPlan plan, TestBed bed, Judge judge) {
    this.plan = plan;
    this.judge = judge;
    toolchain = bed.toolchain(plan.test().language());
    context = bed.context();
    folder = bed.folders.create(bed.folders.files(plan));
  }

  /** Compiles the test, and links it if it asks for that. */
  public Build build() {
    Build made = toolchain.build(plan, folder);
    steps.add(Step.of(Step.Purpose.BUILD, made.compiler()));
    build = Optional.of(made);
    return made;
  }

  /**
   * Runs the program, if the test asks for that and the build made one.
   *
   * @param wrapper gives the arguments to start it with, given its own
   * @param outputLimit how many bytes of its output to keep whole
   */
  public Optional<Finished> run(UnaryOperator<List<String>> wrapper, int outputLimit) {
    boolean first = lastRun.isEmpty();
    lastRun =
        build
            .flatMap(Build::program)
            .filter(command -> plan.action() == Action.RUN)
            .map(command -> command.withArguments(wrapper.apply(command.arguments())))
            .map(command -> toolchain.run(plan, command, outputLimit));
    lastRun
        .filter(run -> first || !run.succeeded())
        .ifPresent(run -> steps.add(Step.of(Step.Purpose.RUN, run)));
    return lastRun;
  }

  /** The results of the build and the last run. The test's {@code dg-final} code runs only once. */
  public List<Result> judge() {
    if (finalSteps == null) {
      Consumer<Finished> log = process -> steps.add(Step.of(Step.Purpose.FINAL, process));
      finalSteps = new FinalRunner(plan, toolchain, context, folder, log).run(lastRun);
    }
    return judge.judge(plan, build.orElseThrow(), lastRun, finalSteps);
  }

  public Path folder() {
    return folder;
  }

  public Optional<Build> built() {
    return build;
  }

  Optional<Finished> lastRun() {
    return lastRun;
  }

  /** The build, the first run, and any run that failed. */
  public List<Step> steps() {
    return List.copyOf(steps);
  }
}
