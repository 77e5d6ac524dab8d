package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.base.BadTestException;
import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.judge.Judge;
import io.github.dgrun.internal.performance.meter.Meter;
import io.github.dgrun.internal.performance.meter.Sections;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.process.Output;
import io.github.dgrun.internal.result.Result;
import io.github.dgrun.internal.result.Step;
import io.github.dgrun.internal.run.Faults;
import io.github.dgrun.internal.run.WorkFolders;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.FinalRunner;
import io.github.dgrun.internal.toolchain.FinalStep;
import io.github.dgrun.internal.toolchain.Toolchain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One build of one test. Each run of it is judged as {@code check} would, and gives a sample. */
final class Program {
  private final TestPlan plan;
  private final Toolchain toolchain;
  private final Judge judge;
  private final Meter meter;
  private final Path suite;
  private final List<Step> steps = new ArrayList<>();
  private Optional<Built> built = Optional.empty();
  private Optional<List<FinalStep>> finalSteps = Optional.empty();
  private List<Result> results = List.of();
  private State state = State.READY;

  private enum State {
    READY,
    ENDED
  }

  /** The build's folder is kept aside, so that every run starts from a copy of it. */
  private record Built(Build build, Command command, Path folder, Path pristine) {}

  Program(TestPlan plan, Toolchain toolchain, Judge judge, Meter meter, Path suite) {
    this.plan = plan;
    this.toolchain = toolchain;
    this.judge = judge;
    this.meter = meter;
    this.suite = suite;
  }

  TestPlan plan() {
    return plan;
  }

  Setup.Instrument instrument() {
    return meter.instrument();
  }

  Optional<Build> built() {
    return built.map(Built::build);
  }

  /** Whether it failed or skipped itself, and so gives no more samples. */
  boolean hasEnded() {
    return state == State.ENDED;
  }

  /** Those of its last run. */
  List<Result> results() {
    return results;
  }

  /** Its build, its first run, and any run that failed. */
  List<Step> steps() {
    return List.copyOf(steps);
  }

  void build(WorkFolders folders) {
    built = contained(() -> build(folders.create(plan)));
  }

  private Optional<Built> build(Path folder) {
    Build build = toolchain.build(plan, folder);
    steps.add(Step.of(Step.Purpose.BUILD, build.compiler()));
    if (build.program().isEmpty()) {
      results = judge.judge(plan, build, Optional.empty(), List.of());
      return Optional.empty();
    }
    Path pristine = Path.of(folder + ".built");
    copy(folder, pristine);
    Disk.deleteTree(folder);
    return Optional.of(new Built(build, build.program().get(), folder, pristine));
  }

  /** Runs it once. There is no sample if it has ended, now or before. */
  Optional<Sample> sample() {
    return hasEnded() ? Optional.empty() : contained(() -> run(built.orElseThrow()));
  }

  private Optional<Sample> run(Built program) {
    Path figures = Disk.createFolder(Path.of(program.folder() + ".figures"));
    try {
      copy(program.pristine(), program.folder());
      Command command = program.command();
      Finished run =
          toolchain.run(
              plan,
              command.withArguments(meter.wrap(command.arguments(), figures)),
              Output.LIMIT_BYTES);
      return passes(program, run) ? Optional.of(read(run, program, figures)) : Optional.empty();
    } finally {
      Disk.deleteTree(program.folder());
      Disk.deleteTree(figures);
    }
  }

  private boolean passes(Built program, Finished run) {
    if (finalSteps.isEmpty() || !run.succeeded()) {
      steps.add(Step.of(Step.Purpose.RUN, run));
    }
    if (finalSteps.isEmpty()) {
      Consumer<Finished> log = process -> steps.add(Step.of(Step.Purpose.FINAL, process));
      finalSteps =
          Optional.of(new FinalRunner(plan, toolchain, suite, program.folder(), log).run());
    }
    results = judge.judge(plan, program.build(), Optional.of(run), finalSteps.orElseThrow());
    return run.succeeded() && results.stream().noneMatch(Result::fails);
  }

  private Sample read(Finished run, Built program, Path figures) {
    if (instrument().countsInstructions()) {
      // The times that a test reports are those of the counter as much as its own.
      return new Sample(meter.read(run, figures), Map.of());
    } else if (!run.output().whole()) {
      throw new BadTestException(Output.tooLarge("the program's output"));
    }
    return new Sample(meter.read(run, figures), Sections.read(run.text(), program.folder()));
  }

  private <T> Optional<T> contained(Supplier<Optional<T>> work) {
    Optional<T> value =
        Faults.contain(
            plan.test(),
            work,
            invalid -> {
              results = List.of(Judge.invalid(invalid));
              return Optional.empty();
            });
    state = value.isPresent() ? State.READY : State.ENDED;
    return value;
  }

  private static void copy(Path source, Path target) {
    try {
      Disk.createFolder(target);
      for (Path entry : Disk.children(source)) {
        if (Files.isDirectory(entry)) {
          copy(entry, target.resolve(entry.getFileName()));
        } else {
          Disk.copy(entry, target.resolve(entry.getFileName()));
        }
      }
    } catch (IOException e) {
      throw CannotRunException.io("read", source, e);
    }
  }
}
