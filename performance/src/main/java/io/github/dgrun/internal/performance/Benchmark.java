package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.performance.display.Finding;
import io.github.dgrun.internal.performance.meter.Machine;
import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.statistics.Change;
import io.github.dgrun.internal.support.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** One build of one test: its programs, its trial, and in the end its results. */
final class Benchmark {
  private final String name;
  private final Program program;
  private final Optional<Program> other;
  private final Optional<Series> stored;
  private final Trial trial;

  Benchmark(
      String name,
      Program program,
      Optional<Program> other,
      Optional<Series> stored,
      double threshold) {
    this.name = name;
    this.program = program;
    this.other = other;
    this.stored = stored;
    trial =
        other.isPresent()
            ? Trial.interleaved(program::sample, other.get()::sample, threshold)
            : Trial.stored(
                this::sampleWithYardstick,
                stored.map(Series::samples).orElse(List.of()),
                threshold);
  }

  private Optional<Sample> sampleWithYardstick() {
    OptionalLong nanos =
        program.instrument().countsInstructions() ? OptionalLong.empty() : Machine.yardstick();
    return program
        .sample()
        .map(
            sample ->
                nanos.isPresent() ? sample.with(Figure.YARDSTICK_NS, nanos.getAsLong()) : sample);
  }

  String name() {
    return name;
  }

  Program program() {
    return program;
  }

  Optional<Program> other() {
    return other;
  }

  Trial trial() {
    return trial;
  }

  boolean hasEnded() {
    return program.hasEnded() || other.filter(Program::hasEnded).isPresent();
  }

  List<Step> steps() {
    return Lists.concat(program.steps(), other.map(Program::steps).orElse(List.of()));
  }

  Finding finding(List<Change> changes, Configuration current, Optional<Configuration> against) {
    if (hasEnded() || trial.count() == 0) {
      List<Result> ended = endings();
      Verdict worst = Verdict.worst(ended.stream().map(Result::verdict).toList());
      return new Finding.Unmeasured(name, worst, ended);
    }
    String file = program.plan().test().name();
    Optional<Series> before =
        other.isPresent()
            ? Optional.of(
                new Series(file, against.orElseThrow().setup(other.get()), trial.before()))
            : stored;
    return new Finding.Measured(
        name, new Series(file, current.setup(program), trial.after()), before, changes);
  }

  /** Why there are no samples. */
  private List<Result> endings() {
    if (program.hasEnded()) {
      return program.results();
    } else if (!hasEnded()) {
      return List.of(Verdicts.outOfTime(name));
    }
    List<Result> results = new ArrayList<>(program.results());
    for (Result result : other.orElseThrow().results()) {
      results.add(
          new Result(result.verdict(), result.name() + " (other configuration)", result.reason()));
    }
    if (results.stream().anyMatch(Result::fails)) {
      results.add(0, Verdicts.otherFailed(name));
    }
    return results;
  }
}
