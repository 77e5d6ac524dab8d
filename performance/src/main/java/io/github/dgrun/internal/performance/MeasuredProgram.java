package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.engine.Faults;
import io.github.dgrun.internal.format.directives.StagedExecutor;
import io.github.dgrun.internal.format.directives.Stages;
import io.github.dgrun.internal.format.directives.judge.Judge;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.performance.meter.GoogleBenchmark;
import io.github.dgrun.internal.performance.meter.Meter;
import io.github.dgrun.internal.performance.meter.Sections;
import io.github.dgrun.internal.performance.sample.Count;
import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Reading;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.performance.statistics.Complexity;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** One build of one test. Each run of it is judged as {@code check} would, and gives a sample. */
final class MeasuredProgram {
  private final TestPlan plan;
  private final StagedExecutor executor;
  private final Meter meter;
  private Optional<Stages> stages = Optional.empty();
  private List<Result> results = List.of();
  private final boolean googleBenchmark;
  private Map<String, Complexity> complexities = Map.of();
  private boolean ended;

  MeasuredProgram(TestPlan plan, StagedExecutor executor, Meter meter) {
    this.plan = plan;
    this.executor = executor;
    this.meter = meter;
    googleBenchmark =
        plan.test().language() != Language.JAVA
            && GoogleBenchmark.isUsedBy(Text.read(plan.test().path()));
  }

  TestPlan plan() {
    return plan;
  }

  Setup.Instrument instrument() {
    return meter.instrument();
  }

  Optional<Build> built() {
    return stages.flatMap(Stages::built);
  }

  /** Whether it failed or skipped itself, and so gives no more samples. */
  boolean hasEnded() {
    return ended;
  }

  /** Those of its last run. */
  List<Result> results() {
    return results;
  }

  /** The bounds that it stated. */
  Map<String, Complexity> complexities() {
    return complexities;
  }

  List<Step> steps() {
    return stages.map(Stages::steps).orElse(List.of());
  }

  /** The build's folder is moved aside, so that every run starts from a copy of it. */
  void build() {
    endUnlessPresent(
        () -> {
          Stages started = executor.start(plan);
          stages = Optional.of(started);
          Optional<Command> program = started.build().program();
          if (program.isEmpty()) {
            results = started.judge();
          }
          Disk.move(started.folder(), pristine(started));
          return program;
        });
  }

  private static Path pristine(Stages built) {
    return Path.of(built.folder() + ".built");
  }

  /** Runs it once. There is no sample if it has ended, now or before. */
  Optional<Sample> sample() {
    return ended ? Optional.empty() : endUnlessPresent(() -> run(stages.orElseThrow()));
  }

  private Optional<Sample> run(Stages built) {
    return inFreshCopy(
        built,
        figures -> {
          Finished run = start(built, meter, figures);
          results = built.judge();
          boolean passed = run.succeeded() && results.stream().noneMatch(Result::fails);
          return passed ? Optional.of(read(run, built.folder(), figures)) : Optional.empty();
        });
  }

  /** Counts one run. Valgrind cannot run every program, so a failure here is not the test's. */
  Optional<Count> count(Meter counter) {
    Stages built = stages.orElseThrow();
    return inFreshCopy(
        built,
        figures -> {
          Finished run = start(built, counter, figures);
          try {
            return run.succeeded() && built.judge().stream().noneMatch(Result::fails)
                ? Optional.ofNullable(counter.read(run, figures).get(Figure.INSTRUCTIONS))
                    .map(instructions -> new Count(counter.instrument(), instructions))
                : Optional.empty();
          } catch (BadTestException e) {
            return Optional.empty();
          }
        });
  }

  /** The work is given an empty folder for a meter's figures. */
  private static <T> T inFreshCopy(Stages built, Function<Path, T> work) {
    Path figures = Disk.createFolder(Path.of(built.folder() + ".figures"));
    try {
      copy(pristine(built), built.folder());
      return work.apply(figures);
    } finally {
      Disk.deleteTree(built.folder());
      Disk.deleteTree(figures);
    }
  }

  private Finished start(Stages built, Meter with, Path figures) {
    return built
        .run(
            arguments ->
                with.wrap(
                    googleBenchmark
                        ? Lists.concat(arguments, GoogleBenchmark.arguments(figures))
                        : JmhDriver.arguments(plan, arguments),
                    figures),
            Output.LIMIT_BYTES)
        .orElseThrow();
  }

  private Sample read(Finished run, Path folder, Path figures) {
    if (!run.output().whole() && !instrument().countsInstructions()) {
      throw new BadTestException(Output.tooLarge("the program's output"));
    }
    Sections reported =
        Sections.read(run.text(), folder, Optional.of(figures).filter(any -> googleBenchmark));
    Sample sample = reported.sample(meter.read(run, figures));
    if (!instrument().countsInstructions()) {
      complexities = reported.complexities();
      complexities.keySet().forEach(family -> Complexity.sizes(family, List.of(sample)));
      return sample;
    } else if (!reported.complexities().isEmpty()) {
      throw new BadTestException("a complexity is judged by times, not by instructions");
    } else if (sample.hasBenchmark()) {
      throw new BadTestException(
          "a benchmark runs for a set time, so its instructions say nothing; compare its times");
    }
    // The times that a test reports are those of the counter as much as its own.
    Map<String, Reading> judged = new TreeMap<>(sample.counters());
    judged.values().removeIf(counter -> counter.better() == Reading.Better.NEITHER);
    return new Sample(sample.process(), Map.of(), judged);
  }

  private <T> Optional<T> endUnlessPresent(Supplier<Optional<T>> work) {
    Optional<T> value =
        Faults.contain(
            plan.testCase(),
            work,
            invalid -> {
              results = List.of(Judge.invalid(invalid));
              return Optional.empty();
            });
    ended = value.isEmpty();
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
