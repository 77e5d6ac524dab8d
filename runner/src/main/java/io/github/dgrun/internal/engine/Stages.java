package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.judge.Judge;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Stage;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.cache.KeptRun;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.FinalRunner;
import io.github.dgrun.internal.toolchain.FinalStep;
import io.github.dgrun.internal.toolchain.Toolchain;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One test in its working folder: it is built once, and may then be run and judged many times. */
public final class Stages {
  private final TestPlan plan;
  private final Toolchain toolchain;
  private final Judge judge;
  private final Path suite;
  private final Path folder;
  private final List<Step> steps = new ArrayList<>();
  private Optional<Build> build = Optional.empty();
  private Optional<Finished> lastRun = Optional.empty();
  private Optional<KeptRun> keptRun = Optional.empty();
  private Optional<KeptRun.Earlier> earlierRun = Optional.empty();
  private @Nullable List<FinalStep> finalSteps;

  Stages(TestPlan plan, Toolchain toolchain, Judge judge, Path suite, Path folder) {
    this.plan = plan;
    this.toolchain = toolchain;
    this.judge = judge;
    this.suite = suite;
    this.folder = folder;
  }

  /** Compiles the test, and links it if it asks for that. */
  public Build build() {
    Build made = toolchain.build(plan, folder);
    made.staged()
        .map(Build.Staged::processes)
        .orElse(List.of(made.compiler()))
        .forEach(process -> steps.add(Step.of(Step.Purpose.BUILD, process)));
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

  /**
   * Runs the program once, unless an earlier run stands in for that.
   *
   * @param trusted whether an earlier run may; this one can be kept in either case
   */
  void runOrReuse(Function<Command, KeptRun> keeper, boolean trusted, int outputLimit) {
    // The code of dg-final may read what the program leaves behind.
    keptRun =
        build
            .flatMap(Build::program)
            .filter(program -> plan.action() == Action.RUN && plan.finalCode().isEmpty())
            .filter(program -> plan.test().language().has(Language.Trait.NATIVE))
            .map(keeper);
    earlierRun = keptRun.filter(any -> trusted).flatMap(KeptRun::find);
    lastRun =
        earlierRun.map(KeptRun.Earlier::run).or(() -> run(UnaryOperator.identity(), outputLimit));
  }

  Set<Stage> reused() {
    Set<Stage> stages =
        new TreeSet<>(build.flatMap(Build::staged).map(Build.Staged::reused).orElse(Set.of()));
    earlierRun.ifPresent(any -> stages.add(Stage.RUN));
    return stages;
  }

  /** The results of the build and the last run. The test's {@code dg-final} code runs only once. */
  public List<Result> judge() {
    if (finalSteps == null) {
      Consumer<Finished> log = process -> steps.add(Step.of(Step.Purpose.FINAL, process));
      finalSteps = new FinalRunner(plan, toolchain, suite, folder, log).run(lastRun);
    }
    return judge.judge(plan, build.orElseThrow(), lastRun, finalSteps);
  }

  /** After a pass: keeps the run, and gives all that the stages read, if each of them can say. */
  Optional<Inputs> keep() {
    return Inputs.all(
        Stage.upTo(plan.action()).stream()
            .map(stage -> stage == Stage.RUN ? keepRun() : inputs(stage))
            .toList());
  }

  private Optional<Inputs> keepRun() {
    if (earlierRun.isPresent()) {
      return earlierRun.map(KeptRun.Earlier::inputs);
    }
    Optional<Inputs> inputs = inputs(Stage.RUN);
    if (keptRun.isPresent() && inputs.isPresent()) {
      keptRun.get().keep(lastRun.orElseThrow(), inputs.get());
    }
    return inputs;
  }

  Optional<Inputs> inputs(Stage stage) {
    return build.flatMap(made -> toolchain.inputs(stage, plan, made, folder));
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
