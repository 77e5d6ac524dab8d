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
 * <p>User and system time are the whole process's, compiler and collector included. They are known
 * on Linux, in steps of 10 ms. A counter is used from one thread, and read while it is stopped.
 */
public final class TimeCounter {
  private final Meters meters =
      new Meters(
          "TimeCounter",
          List.of(
              ProcessUsage::userNanos,
              ProcessUsage::systemNanos,
              () -> OptionalLong.of(System.nanoTime())));

  /** A stopped counter. */
  public TimeCounter() {}

  /** Begins an interval. */
  public void start() {
    meters.start();
  }

  /** Ends the interval, and adds it to the totals. */
  public void stop() {
    meters.stop();
  }

  /** Forgets all intervals. */
  public void clear() {
    meters.clear();
  }

  /** Processor time in user mode. */
  public OptionalLong userNanos() {
    return meters.total(0);
  }

  /** Processor time in the kernel. */
  public OptionalLong systemNanos() {
    return meters.total(1);
  }

  /** Elapsed time. */
  public long realNanos() {
    return meters.total(2).orElseThrow();
  }
}
