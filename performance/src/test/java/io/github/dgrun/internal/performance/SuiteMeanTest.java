package io.github.dgrun.internal.performance;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.performance.statistics.Shift;
import io.github.dgrun.internal.performance.statistics.SuiteMean;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Seeded samples of 30 programs, each with 5% of noise, which no single verdict sees through. */
class SuiteMeanTest {
  private static Standing standing(int seed, double factor) {
    Random random = new Random(seed);
    Replay replay = new Replay();
    List<Trial> trials =
        Stream.generate(
                () ->
                    replay.interleaved(
                        () -> Replay.cpu(1e7 * Math.exp(0.05 * random.nextGaussian())),
                        () -> Replay.cpu(factor * 1e7 * Math.exp(0.05 * random.nextGaussian())),
                        0.5))
            .limit(30)
            .toList();
    return standing(
        replay
            .rounds(trials, 10, Duration.ofHours(1))
            .run(changes -> standing(changes) == Standing.NOISY)
            .values());
  }

  private static Standing standing(Collection<List<MetricChange>> changes) {
    return SuiteMean.of(changes, Shift.Design.PAIRED).orElseThrow().standing(0.01);
  }

  @Test
  void twoPercentEverywhereIsSeen() {
    assertThat(IntStream.range(0, 20).mapToObj(seed -> standing(seed, 1.02)))
        .containsOnly(Standing.REGRESSED);
    assertThat(IntStream.range(0, 20).mapToObj(seed -> standing(seed, 1)))
        .containsOnly(Standing.UNCHANGED);
  }
}
