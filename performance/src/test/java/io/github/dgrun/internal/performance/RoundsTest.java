package io.github.dgrun.internal.performance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.Detector;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.performance.statistics.Shift;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of the detector, on made-up samples and a made-up clock. */
class RoundsTest {
  private static final double MS = 1e6;
  private final Replay replay = new Replay();
  private final Random random = new Random(1);

  private double around(double value, double spread) {
    return value * Math.exp(spread * random.nextGaussian());
  }

  private Supplier<Sample> millis(double value, double spread) {
    return () -> Replay.cpu(around(value * MS, spread));
  }

  private Supplier<Sample> with(
      Supplier<Sample> samples, Figure figure, double value, double spread) {
    return () -> samples.get().with(Map.of(figure, Math.round(around(value, spread))));
  }

  private Supplier<Sample> instructions(double count, double spread) {
    return with(() -> new Sample(Map.of(), Map.of()), Figure.INSTRUCTIONS, count, spread);
  }

  @Test
  void aRegressionIsMeasuredAgainBeforeItIsBlamed() {
    Trial trial = replay.interleaved(millis(100, 0.01), millis(120, 0.01), 0.05);
    MetricChange change = replay.changes(trial).get(0);
    assertThat(change.standing()).isEqualTo(Standing.REGRESSED);
    assertThat(trial.count()).isEqualTo(20);
    assertThat(change.estimate()).isCloseTo(0.2, within(0.01));
    assertThat(0.2)
        .isBetween(change.interval().orElseThrow().low(), change.interval().orElseThrow().high());
  }

  @Test
  void aSlownessThatPassesIsNotBlamed() {
    AtomicInteger taken = new AtomicInteger();
    Supplier<Sample> after = () -> millis(taken.getAndIncrement() <= 10 ? 150 : 100, 0.01).get();
    assertThat(replay.standing(replay.interleaved(millis(100, 0.01), after, 0.05)))
        .isEqualTo(Standing.UNCHANGED);
  }

  @Test
  void aChangeCountsFromTheThresholdOn() {
    assertThat(replay.standing(replay.interleaved(millis(100, 0.002), millis(103, 0.002), 0.05)))
        .isEqualTo(Standing.UNCHANGED);
    assertThat(replay.standing(replay.interleaved(millis(100, 0.002), millis(103, 0.002), 0.02)))
        .isEqualTo(Standing.REGRESSED);
    assertThat(replay.standing(replay.interleaved(millis(100, 0.002), millis(80, 0.002), 0.05)))
        .isEqualTo(Standing.IMPROVED);
  }

  @Test
  void manyComparisonsNeedStrongerEvidence() {
    List<Sample> before = Stream.generate(millis(100, 0.01)).limit(12).toList();
    List<Sample> after = Stream.generate(millis(120, 0.01)).limit(12).toList();
    Map.of(1, Standing.REGRESSED, 1000, Standing.SUSPECT)
        .forEach(
            (comparisons, expected) -> {
              Detector detector = new Detector(Shift.Design.PAIRED, 0.05);
              Detector.Run run = new Detector.Run(comparisons, 0);
              detector.compare(
                  before.subList(0, 6), after.subList(0, 6), run, Detector.Allowance.DOUBT);
              assertThat(
                      detector
                          .compare(before, after, run, Detector.Allowance.DOUBT)
                          .get(0)
                          .standing())
                  .isEqualTo(expected);
            });
  }

  @Test
  void noiseIsItsOwnOutcomeAndStopsAtTheBudget() {
    Trial trial = replay.interleaved(millis(100, 0.5), millis(105, 0.5), 0.05);
    List<MetricChange> changes = replay.run(List.of(trial), 10, Duration.ofSeconds(10)).get(trial);
    assertThat(changes.get(0).standing()).isEqualTo(Standing.NOISY);
    assertThat(replay.elapsed()).isBetween(Duration.ofSeconds(9), Duration.ofMillis(10_500));
  }

  @Test
  void aBudgetTooSmallToDecideNeverSaysUnchanged() {
    for (int seconds = 1; seconds < 100; seconds += 3) {
      Trial trial = replay.interleaved(millis(1000, 0.01), millis(3000, 0.01), 0.05);
      assertThat(
              MetricChange.worst(
                      replay.run(List.of(trial), 10, Duration.ofSeconds(seconds)).get(trial))
                  .orElseThrow())
          .isIn(Standing.TOO_FEW, Standing.SUSPECT, Standing.REGRESSED);
    }
  }

  @Test
  void theTwoSidesTakeTurnsAfterAWarmUp() {
    Trial trial = replay.interleaved(millis(101, 0), millis(101, 0), 0.05);
    assertThat(replay.standing(trial)).isEqualTo(Standing.UNCHANGED);
    assertThat(trial.count()).isEqualTo(10);
    assertThat(replay.order)
        .hasSize(22)
        .startsWith("after", "before", "after", "before", "before", "after");
  }

  @Test
  void oneTickOfACoarseClockDecidesNothing() {
    assertThat(replay.standing(replay.interleaved(millis(30, 0), millis(40, 0), 0.05)))
        .isEqualTo(Standing.TOO_SHORT);
    assertThat(replay.standing(replay.interleaved(millis(0, 0), millis(90, 0), 0.05)))
        .isEqualTo(Standing.REGRESSED);
  }

  @Test
  void aSlowerMachineIsNotASlowerProgram() {
    Supplier<Sample> then = with(millis(100, 0.01), Figure.YARDSTICK_NS, 5 * MS, 0.01);
    assertThat(
            replay.standing(
                replay.stored(
                    10, then, with(millis(130, 0.01), Figure.YARDSTICK_NS, 6.5 * MS, 0.01))))
        .isEqualTo(Standing.NOISY);
    assertThat(
            replay.standing(
                replay.stored(
                    10, then, with(millis(110, 0.01), Figure.YARDSTICK_NS, 5 * MS, 0.01))))
        .isEqualTo(Standing.REGRESSED);
    assertThat(replay.standing(replay.stored(10, then, then))).isEqualTo(Standing.UNCHANGED);
  }

  /** A program on a machine whose yardstick and chain take this many times their usual time. */
  private Supplier<Sample> on(double yardstick, double chain, double millis) {
    return with(
        with(millis(millis, 0.005), Figure.YARDSTICK_NS, yardstick * MS, 0.002),
        Figure.CHAIN_NS,
        chain * MS,
        0.002);
  }

  private Standing against100(Supplier<Sample> now, Counter counter) {
    return replay.standing(replay.stored(10, on(1, 1, 100), now, counter));
  }

  @Test
  void theCalibrationAllowsForAClockOfAnotherRate() {
    for (double rate : List.of(0.7, 1.3)) {
      assertThat(against100(on(rate, rate, 100 * rate), Counter.NONE))
          .isEqualTo(Standing.UNCHANGED);
      assertThat(against100(on(rate, rate, 115 * rate), Counter.NONE))
          .isEqualTo(Standing.REGRESSED);
    }
  }

  @Test
  void samplesFromBusyMomentsAreSetAside() {
    Map.of(100, Standing.UNCHANGED, 115, Standing.REGRESSED)
        .forEach(
            (millis, expected) -> {
              Supplier<Sample> mostlyBusy =
                  () ->
                      (random.nextInt(3) == 0 ? on(1, 1, millis) : on(1.4, 1, 1.8 * millis)).get();
              assertThat(against100(mostlyBusy, Counter.NONE)).isEqualTo(expected);
            });
  }

  @Test
  void countsSettleWhatASharedCoreLeavesOpen() {
    Supplier<Sample> shared = on(1.4, 1, 150);
    assertThat(against100(shared, Counter.NONE)).isEqualTo(Standing.NOISY);
    assertThat(against100(shared, Replay.counter(1001, 1001))).isEqualTo(Standing.UNCHANGED);
    assertThat(against100(shared, Replay.counter(1150, 1150))).isEqualTo(Standing.REGRESSED);
    assertThat(against100(shared, Replay.counter(1000, 1030))).isEqualTo(Standing.NOISY);
    assertThat(against100(shared, Replay.counter())).isEqualTo(Standing.NOISY);
  }

  @Test
  void equalCountsExcuseNoTimeThatIsSurelyWorse() {
    assertThat(against100(on(1, 1, 150), Replay.counter(1000, 1000))).isEqualTo(Standing.REGRESSED);
    Trial unconfirmed = replay.stored(10, on(1, 1, 100), on(1, 1, 150), Replay.counter(1000, 1000));
    IntStream.range(0, 10).forEach(i -> unconfirmed.measure());
    unconfirmed.countInstructions();
    assertThat(MetricChange.worst(unconfirmed.changes(new Detector.Run(1, 0), false)))
        .contains(Standing.SUSPECT);
  }

  @Test
  void aNoisySectionLeavesItsTestUndecided() {
    Supplier<Sample> samples =
        () ->
            new Sample(
                millis(101, 0).get().process(),
                Map.of("s", Map.of(Figure.USER_NS, Math.round(around(5 * MS, 1)))));
    assertThat(replay.standing(replay.interleaved(samples, samples, 0.01)))
        .isEqualTo(Standing.NOISY);
  }

  @Test
  void realTimeCountsWhenLoadCannotExplainIt() {
    Supplier<Sample> quick = with(millis(10, 0.01), Figure.REAL_NS, 10 * MS, 0.01);
    Supplier<Sample> crowded = with(millis(10, 0.01), Figure.REAL_NS, 30 * MS, 0.01);
    Supplier<Sample> asleep = with(millis(10, 0.01), Figure.REAL_NS, 200 * MS, 0.01);
    assertThat(replay.standing(replay.stored(10, quick, crowded))).isEqualTo(Standing.UNCHANGED);
    assertThat(replay.standing(replay.stored(10, quick, asleep))).isEqualTo(Standing.REGRESSED);
    assertThat(replay.standing(replay.interleaved(quick, crowded, 0.05)))
        .isEqualTo(Standing.REGRESSED);
    assertThat(
            replay.standing(
                replay.interleaved(quick, with(crowded, Figure.QUEUED_NS, 20 * MS, 0), 0.05)))
        .isEqualTo(Standing.UNCHANGED);
  }

  @Test
  void steadyCountsNeedFewSamplesAndUnsteadyOnesAreRanked() {
    Trial steady = replay.interleaved(instructions(1e9, 1e-6), instructions(1.02e9, 1e-6), 0.01);
    assertThat(replay.run(List.of(steady), 2, Duration.ofHours(1)).get(steady).get(0).standing())
        .isEqualTo(Standing.REGRESSED);
    assertThat(steady.count()).isEqualTo(4);
    Trial unsteady =
        replay.interleaved(instructions(1e9, 0.005), instructions(1.02e9, 0.005), 0.01);
    assertThat(
            replay.run(List.of(unsteady), 2, Duration.ofHours(1)).get(unsteady).get(0).standing())
        .isEqualTo(Standing.REGRESSED);
    assertThat(unsteady.count()).isGreaterThan(8);
  }

  private Trial counted(Supplier<Sample> before, Supplier<Sample> after) {
    return Trial.interleaved(
        replay.source("after", after),
        replay.source("before", before),
        0.05,
        Replay.counter(1000, 1000));
  }

  private Supplier<Sample> inTurn(double... millis) {
    AtomicInteger turn = new AtomicInteger();
    return () -> millis(millis[turn.getAndIncrement() % millis.length], 0.01).get();
  }

  @Test
  void aFewFarSlowerRunsAreNotOverlooked() {
    Supplier<Sample> spiky = inTurn(100, 100, 100, 100, 100, 100, 100, 1600);
    assertThat(replay.standing(counted(millis(100, 0.01), spiky))).isEqualTo(Standing.ERRATIC);
    assertThat(replay.standing(replay.stored(10, millis(100, 0.01), spiky)))
        .isEqualTo(Standing.ERRATIC);
    assertThat(replay.standing(counted(inTurn(100, 100, 100, 100, 100, 100, 100, 1600), spiky)))
        .isEqualTo(Standing.UNCHANGED);

    AtomicInteger taken = new AtomicInteger();
    Supplier<Sample> once = () -> millis(taken.getAndIncrement() == 3 ? 400 : 100, 0.01).get();
    assertThat(replay.standing(counted(millis(100, 0.01), once))).isEqualTo(Standing.UNCHANGED);
  }

  @Test
  void equalCountsExcuseNoTimeThatLooksWorse() {
    Trial trial = counted(millis(100, 0.01), inTurn(60, 240, 90, 200, 70, 150));
    IntStream.range(0, 6).forEach(i -> trial.measure());
    trial.countInstructions();
    assertThat(MetricChange.worst(trial.changes(new Detector.Run(1, 0), false)))
        .contains(Standing.NOISY);
  }

  private Supplier<Sample> section(Supplier<Sample> process, Supplier<Map<Figure, Long>> figures) {
    return () -> new Sample(process.get().process(), Map.of("s", figures.get()));
  }

  @Test
  void countsSettleAShortSectionThatSeemsTheSame() {
    Supplier<Sample> brief = section(millis(9, 0.001), () -> Map.of(Figure.USER_NS, 20_001L));
    Supplier<Sample> doubled = section(millis(9, 0.001), () -> Map.of(Figure.USER_NS, 40_001L));
    assertThat(replay.standing(replay.interleaved(brief, brief, 0.05)))
        .isEqualTo(Standing.TOO_SHORT);
    assertThat(replay.standing(counted(brief, brief))).isEqualTo(Standing.UNCHANGED);
    assertThat(replay.standing(counted(brief, doubled))).isEqualTo(Standing.TOO_SHORT);
  }

  @Test
  void aRareCostOfABenchmarkIsFoundInItsMean() {
    LongFunction<Supplier<Sample>> benchmark =
        mean ->
            section(
                millis(900, 0),
                () ->
                    Map.of(
                        Figure.OPERATIONS, 1000L,
                        Figure.USER_NS, 500_000L,
                        Figure.MEAN_NS, Math.round(around((double) mean, 0.05))));
    Map.of(660_000L, Standing.UNCHANGED, 1_200_000L, Standing.REGRESSED)
        .forEach(
            (mean, expected) ->
                assertThat(
                        replay.standing(
                            replay.interleaved(
                                benchmark.apply(600_000), benchmark.apply(mean), 0.05)))
                    .isEqualTo(expected));
  }

  @Test
  void aRealTimeThatLooksWorseIsNotPassedForItsNoise() {
    Supplier<Sample> quick = with(millis(101, 0), Figure.REAL_NS, 300 * MS, 0.01);
    Iterator<Long> waits = List.of(110L, 4000L, 200L, 2000L, 250L, 900L).iterator();
    Trial trial =
        replay.interleaved(
            quick, () -> quick.get().with(Map.of(Figure.REAL_NS, waits.next() * 1_000_001)), 0.05);
    IntStream.range(0, 6).forEach(i -> trial.measure());
    assertThat(MetricChange.worst(trial.changes(new Detector.Run(1, 0), false)))
        .contains(Standing.NOISY);
  }

  @Test
  void anIdleMachineExplainsNoLostParallelism() {
    replay.load = 0;
    Supplier<Sample> parallel = with(millis(101, 0.01), Figure.REAL_NS, 50 * MS, 0.01);
    Supplier<Sample> serial = with(millis(101, 0.01), Figure.REAL_NS, 101 * MS, 0.01);
    assertThat(replay.standing(replay.stored(10, parallel, serial))).isEqualTo(Standing.REGRESSED);
  }

  @Test
  void aSampleThatSpansASuspensionIsTakenAgain() {
    AtomicInteger taken = new AtomicInteger();
    Supplier<Sample> after =
        () -> {
          boolean stopped = taken.getAndIncrement() == 4;
          replay.suspended += stopped ? Duration.ofHours(9).toNanos() : 0;
          return Replay.cpu((stopped ? 150 : 101) * MS);
        };
    Trial trial = replay.interleaved(millis(101, 0), after, 0.05);
    assertThat(replay.standing(trial)).isEqualTo(Standing.UNCHANGED);
    assertThat(trial.after()).hasSize(10).containsOnly(Replay.cpu(101 * MS));
    assertThat(trial.before()).hasSize(10);
  }

  @Test
  void onlyANoisyBaselineGetsMoreSamples() {
    replay.refining = true;
    Trial steady = replay.stored(0, millis(1, 0), millis(101, 0.005));
    Trial noisy = replay.stored(0, millis(1, 0), millis(101, 0.1));
    replay.run(List.of(steady, noisy), 10, Duration.ofMinutes(10));
    assertThat(steady.count()).isEqualTo(10);
    assertThat(noisy.count()).isBetween(100, 400);
  }
}
