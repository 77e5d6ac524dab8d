package io.github.dgrun.internal.performance.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ShiftTest {
  /** Few distinct values make many ties. */
  @Property(seed = "1", tries = 200)
  void halvingFindsWhatSortingAllCandidatesWould(
      @ForAll Shift.Design design,
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 30) int size,
      @ForAll @IntRange(min = 1, max = 50) int distinct) {
    Random random = new Random(seed);
    boolean paired = design == Shift.Design.PAIRED;
    double[] after = random.ints(size, 0, distinct).mapToDouble(Math::log1p).toArray();
    double[] before =
        random.ints(paired ? size : size + 3, 0, distinct).mapToDouble(Math::log1p).toArray();
    DoubleStream.Builder all = DoubleStream.builder();
    for (int i = 0; i < after.length; i++) {
      for (int j = paired ? i : 0; j < before.length; j++) {
        all.add(paired ? (after[i] - before[i] + after[j] - before[j]) / 2 : after[i] - before[j]);
      }
    }
    double[] sorted = all.build().sorted().toArray();
    Shift shift = new Shift(design, before, after);
    assertThat(shift.estimate()).isCloseTo(Shift.median(sorted), within(1e-9));
    Interval middle = shift.interval(0).orElseThrow();
    assertThat(middle.low()).isCloseTo(sorted[(sorted.length - 1) / 2], within(1e-9));
    assertThat(middle.high()).isCloseTo(sorted[sorted.length / 2], within(1e-9));
  }
}
