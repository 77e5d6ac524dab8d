package io.github.dgrun.testlib;

import java.util.List;
import java.util.OptionalLong;

/**
 * Adds up real, user and system time between each {@code start} and {@code stop}.
 *
 * <pre>{@code
 * TimeCounter time = new TimeCounter();
 * time.start();
 * Collections.sort(list);
 * time.stop();
 * long nanos = time.realNanos();
 * }</pre>
 *
 * <p>User and system time are known on Linux. Their sum is that of all Java threads, to the
 * nanosecond. It is the whole process's, in steps of 10 ms, where a thread has ended or where the
 * collector and child processes have added more than 20 ms. A counter is used from one thread, and
 * read while it is stopped.
 */
public final class TimeCounter extends IntervalCounter {
  // Places in the list of gauges.
  private static final int COMPILER = 0;
  private static final int USER = 1;
  private static final int SYSTEM = 2;
  private static final int ENDED_THREADS = 3;
  private static final int LIVE_THREADS = 4;
  private static final int REAL = 5;

  /** A stopped counter. */
  public TimeCounter() {
    super(
        "TimeCounter",
        List.of(
            ProcessUsage::compilerNanos,
            ProcessUsage::userNanos,
            ProcessUsage::systemNanos,
            ThreadUsage::ended,
            ThreadUsage::liveNanos,
            () -> OptionalLong.of(System.nanoTime())));
  }

  /** Processor time in user mode. */
  public OptionalLong userNanos() {
    OptionalLong total = processorNanos();
    return total.isEmpty()
        ? total
        : OptionalLong.of(total.getAsLong() - systemNanos().orElseThrow());
  }

  /** Processor time in the kernel. */
  public OptionalLong systemNanos() {
    OptionalLong total = processorNanos();
    return total.isEmpty()
        ? total
        : OptionalLong.of(Math.min(total.getAsLong(), total(SYSTEM).orElseThrow()));
  }

  /** Elapsed time. */
  public long realNanos() {
    return total(REAL).orElseThrow();
  }

  /** The threads' fine clocks, unless they are known to have missed some of the work. */
  private OptionalLong processorNanos() {
    OptionalLong user = total(USER);
    OptionalLong system = total(SYSTEM);
    if (user.isEmpty() || system.isEmpty()) {
      return OptionalLong.empty();
    }
    long process = user.getAsLong() + system.getAsLong();
    OptionalLong threads = total(LIVE_THREADS);
    // The JIT works when it likes, so it must not choose the clock.
    long compiler = Math.max(0, total(COMPILER).orElse(0));
    // User and system time can each be a step too high.
    boolean whole =
        threads.isPresent()
            && total(ENDED_THREADS).orElseThrow() == 0
            && process - compiler - threads.getAsLong() <= 2 * ProcessUsage.NANOS_PER_TICK;
    return whole ? threads : OptionalLong.of(process);
  }
}
