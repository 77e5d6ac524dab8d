package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.performance.sample.Count;
import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Measures nothing: it hands out given samples, and its clock advances by their CPU time. */
final class Replay {
  private long now;
  long suspended;
  boolean refining;
  double load = 2;
  final List<String> order = new ArrayList<>();

  static Sample cpu(double nanos) {
    return new Sample(Map.of(Figure.USER_NS, Math.round(nanos)), Map.of());
  }

  /** The program took 1000 instructions before, and takes these now. */
  static Counter counter(long... instructions) {
    return new Counter() {
      @Override
      public OptionalLong cost(long sampleNanos) {
        return OptionalLong.of(40 * sampleNanos);
      }

      @Override
      public Counts count() {
        return new Counts(
            List.of(new Count(Setup.Instrument.VALGRIND, 1000)),
            Arrays.stream(instructions)
                .mapToObj(count -> new Count(Setup.Instrument.VALGRIND, count))
                .toList());
      }
    };
  }

  Trial.Source source(String name, Supplier<Sample> samples) {
    return () -> {
      Sample sample = samples.get();
      order.add(name);
      now += sample.process().getOrDefault(Figure.USER_NS, 1L);
      return Optional.of(sample);
    };
  }

  Trial interleaved(Supplier<Sample> before, Supplier<Sample> after, double threshold) {
    return Trial.interleaved(
        source("after", after), source("before", before), threshold, Counter.NONE);
  }

  Trial stored(int count, Supplier<Sample> before, Supplier<Sample> after) {
    return stored(count, before, after, Counter.NONE);
  }

  Trial stored(int count, Supplier<Sample> before, Supplier<Sample> after, Counter counter) {
    return Trial.stored(
        source("after", after), Stream.generate(before).limit(count).toList(), 0.05, counter);
  }

  Map<Trial, List<MetricChange>> run(List<Trial> trials, int repeats, Duration budget) {
    return rounds(trials, repeats, budget).run();
  }

  Rounds rounds(List<Trial> trials, int repeats, Duration budget) {
    return new Rounds(
        trials,
        new Rounds.Limits(repeats, refining, budget, () -> now, () -> now + suspended, () -> load),
        sentence -> {});
  }

  List<MetricChange> changes(Trial trial) {
    return run(List.of(trial), 10, Duration.ofHours(1)).get(trial);
  }

  Standing standing(Trial trial) {
    return MetricChange.worst(changes(trial)).orElseThrow();
  }

  Duration elapsed() {
    return Duration.ofNanos(now);
  }
}
