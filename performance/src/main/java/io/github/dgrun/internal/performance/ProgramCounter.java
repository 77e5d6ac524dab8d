package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.performance.meter.Meter;
import io.github.dgrun.internal.performance.sample.Count;
import io.github.dgrun.internal.performance.sample.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * Counts a built program, and the one that it is compared with.
 *
 * @param meter found only when it is needed, since that takes a while
 */
record ProgramCounter(
    Supplier<Optional<Meter>> meter,
    MeasuredProgram program,
    Optional<MeasuredProgram> other,
    List<Count> stored)
    implements Counter {
  private static final int RUNS = 2;
  private static final int VALGRIND_SLOWDOWN = 40;

  @Override
  public OptionalLong cost(long sampleNanos) {
    return meter.get().stream()
        .mapToLong(
            found ->
                RUNS
                    * sampleNanos
                    * (found.instrument() == Setup.Instrument.VALGRIND ? VALGRIND_SLOWDOWN : 1))
        .findFirst();
  }

  @Override
  public Counts count() {
    List<Count> after = count(program);
    return new Counts(after.isEmpty() ? List.of() : other.map(this::count).orElse(stored), after);
  }

  private List<Count> count(MeasuredProgram counted) {
    List<Count> counts = new ArrayList<>();
    while (counts.size() < RUNS) {
      Optional<Count> count = counted.count(meter.get().orElseThrow());
      if (count.isEmpty()) {
        return List.of();
      }
      counts.add(count.get());
    }
    return counts;
  }
}
