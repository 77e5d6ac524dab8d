package io.github.dgrun.internal.performance;

import static org.assertj.core.api.Assertions.assertThat;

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
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The detector on CPU times of unchanged code from a busy machine. Each line of the file is one
 * test of it/benchmark/detector: microseconds, in the pairs in which they were taken.
 */
class RecordedSamplesTest {
  private static final List<long[]> RECORDED =
      Resources.text("internal/performance/busy-machine.txt")
          .lines()
          .map(line -> Stream.of(line.split(" ")).mapToLong(Long::parseLong).toArray())
          .toList();

  private final Random random = new Random(1);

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
}
