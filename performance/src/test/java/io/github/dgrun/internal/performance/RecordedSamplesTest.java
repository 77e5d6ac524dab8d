package io.github.dgrun.internal.performance;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.support.Resources;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The detector on CPU times of unchanged code from a busy machine. Each line of the file is one
 * test of it/benchmark/detector: microseconds, in the pairs in which they were taken.
 */
class RecordedSamplesTest {
  private static final List<long[]> RECORDED = read("busy-machine.txt");

  private final Random random = new Random(1);

  private static List<long[]> read(String file) {
    return Resources.text("internal/performance/" + file)
        .lines()
        .map(line -> Stream.of(line.split(" ")).mapToLong(Long::parseLong).toArray())
        .toList();
  }

  /** One run of the ten tests, of which one is slower by a factor. Each starts anywhere. */
  private List<Standing> run(int planted, double factor) {
    Replay replay = new Replay();
    List<Trial> trials = new ArrayList<>();
    for (long[] times : RECORDED) {
      int start = 2 * random.nextInt(times.length / 2);
      trials.add(
          replay.interleaved(
              every(times, start, 1),
              every(times, start + 1, trials.size() == planted ? factor : 1),
              0.05));
    }
    Map<Trial, List<MetricChange>> changes = replay.run(trials, 10, Duration.ofMinutes(20));
    return trials.stream()
        .map(trial -> MetricChange.worst(changes.get(trial)).orElseThrow())
        .toList();
  }

  private static Supplier<Sample> every(long[] times, int start, double factor) {
    AtomicInteger place = new AtomicInteger(start);
    return () -> Replay.cpu(1000 * factor * times[place.getAndAdd(2) % times.length]);
  }

  @Test
  void unchangedCodeRaisesNoAlarm() {
    List<Standing> all =
        IntStream.range(0, 40).mapToObj(i -> run(0, 1)).flatMap(List::stream).toList();
    assertThat(all)
        .hasSize(400)
        .doesNotContain(Standing.REGRESSED, Standing.SUSPECT, Standing.TOO_FEW);
    assertThat(Collections.frequency(all, Standing.UNCHANGED)).isGreaterThan(380);
  }

  @Test
  void tenPercentIsFound() {
    assertThat(
            IntStream.range(0, 40)
                .filter(i -> run(i % 10, 1.1).get(i % 10) == Standing.REGRESSED)
                .count())
        .isGreaterThanOrEqualTo(38);
  }

  /**
   * Records a baseline of a short Java program, and compares with it some time later. Each line of
   * the file is one run, in microseconds: the process, a section, and the yardstick.
   */
  private List<Standing> againstBaselines(double factor, int times) {
    List<long[]> runs = read("busy-jvm.txt");
    List<Standing> verdicts = new ArrayList<>();
    while (verdicts.size() < times) {
      AtomicInteger place = new AtomicInteger(random.nextInt(runs.size()));
      DoubleFunction<Supplier<Sample>> program =
          scale ->
              () -> {
                long[] run = runs.get(place.getAndIncrement() % runs.size());
                return new Sample(
                    Map.of(
                        Figure.USER_NS,
                        Math.round(1000 * scale * run[0]),
                        Figure.YARDSTICK_NS,
                        1000 * run[2]),
                    Map.of("sort", Map.of(Figure.USER_NS, Math.round(1000 * scale * run[1]))));
              };
      Replay replay = new Replay();
      replay.refining = true;
      Trial baseline = replay.stored(0, program.apply(1), program.apply(1));
      replay.run(List.of(baseline), 10, Duration.ofSeconds(150));
      place.addAndGet(random.nextInt(runs.size() / 4));
      replay.refining = false;
      Trial trial =
          Trial.stored(
              replay.source("now", program.apply(factor)), baseline.after(), 0.05, Counter.NONE);
      verdicts.add(
          MetricChange.worst(replay.run(List.of(trial), 10, Duration.ofSeconds(150)).get(trial))
              .orElseThrow());
    }
    return verdicts;
  }

  @Test
  void aJvmIsSeldomUndecidedAgainstABaseline() {
    assertThat(againstBaselines(1, 20))
        .doesNotContain(Standing.REGRESSED)
        .filteredOn(Standing::isUndecided)
        .hasSizeLessThanOrEqualTo(2);
    assertThat(againstBaselines(1.1, 10)).containsOnly(Standing.REGRESSED);
  }
}
