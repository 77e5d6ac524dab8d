package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.performance.display.BuildOutcome;
import io.github.dgrun.internal.performance.meter.Machine;
import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One build of one test, with its samples.
 *
 * @param other the same build in the configuration to compare with
 * @param stored its samples in the baseline
 */
record Benchmark(
    String name,
    MeasuredProgram program,
    Optional<MeasuredProgram> other,
    Optional<Series> stored,
    Trial trial) {
  static Benchmark of(
      String name,
      MeasuredProgram program,
      Optional<MeasuredProgram> other,
      Optional<Series> stored,
      double threshold,
      Counter counter) {
    List<Sample> before = stored.map(Series::samples).orElse(List.of());
    Trial trial =
        other.isPresent()
            ? Trial.interleaved(program::sample, other.get()::sample, threshold, counter)
            : Trial.stored(() -> calibratedSample(program), before, threshold, counter);
    return new Benchmark(name, program, other, stored, trial);
  }

  /** Stored times are from another day, so each new one comes with the machine's speed. */
  private static Optional<Sample> calibratedSample(MeasuredProgram program) {
    if (program.instrument().countsInstructions()) {
      return program.sample();
    }
    Map<Figure, Long> speed = new HashMap<>(Machine.calibrate());
    Optional<Sample> sample = program.sample();
    // A sample is quiet only if the machine was so at both of its ends.
    Machine.calibrate()
        .forEach(
            (figure, nanos) ->
                speed.merge(figure, nanos, figure == Figure.CHAIN_NS ? Math::min : Math::max));
    return sample.map(one -> one.with(speed));
  }

  boolean hasEnded() {
    return program.hasEnded() || other.filter(MeasuredProgram::hasEnded).isPresent();
  }

  List<Step> steps() {
    return Lists.concat(program.steps(), other.map(MeasuredProgram::steps).orElse(List.of()));
  }

  BuildOutcome outcome(
      List<MetricChange> changes, ToolConfiguration current, Optional<Rival> rival, Gaps gaps) {
    if (hasEnded() || trial.count() == 0) {
      List<Result> ended = endings(gaps);
      Verdict worst = Verdict.worst(ended.stream().map(Result::verdict).toList());
      return new BuildOutcome.Unmeasured(name, worst, ended);
    }
    String file = program.plan().test().name();
    Optional<Series> before =
        other.isPresent()
            ? Optional.of(
                new Series(
                    file,
                    rival.orElseThrow().tools().setup(other.get()),
                    trial.before(),
                    trial.counts().before()))
            : stored;
    Series now = new Series(file, current.setup(program), trial.after(), trial.counts().after());
    boolean isNew = rival.filter(other -> other.lacks(file)).isPresent();
    List<MetricChange> all = new ArrayList<>(changes);
    try {
      program
          .complexities()
          .forEach((family, bound) -> all.add(bound.judge(family, trial.after())));
    } catch (BadTestException e) {
      Result varies =
          Verdicts.open(
              Verdict.UNRESOLVED,
              name + " complexity",
              "its sizes differ from run to run: " + e.getMessage());
      return new BuildOutcome.Unmeasured(name, Verdict.UNRESOLVED, List.of(varies));
    }
    return new BuildOutcome.Measured(
        name, now, before, all, gaps.of(name, program.plan().test(), now, before, isNew));
  }

  /** Why there are no samples. */
  private List<Result> endings(Gaps gaps) {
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
    } else {
      results.add(0, gaps.unmeasuredThere(name));
    }
    return results;
  }
}
