package io.github.dgrun.internal.tcl.regex;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;

/** Stops a match that is interrupted or takes too long. Quick matches never read a clock. */
final class Budget {
  private static final int WORK_BETWEEN_CHECKS = 1 << 18;

  private final Duration limit;
  private long work;
  private OptionalLong startNanos = OptionalLong.empty();

  Budget(Duration limit) {
    this.limit = limit;
  }

  /** One unit is about the work of reading one character. */
  void spend(int units) {
    work += units;
    if (work >= WORK_BETWEEN_CHECKS) {
      work = 0;
      check();
    }
  }

  private void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted while matching a pattern");
    }
    long now = threadNanos();
    if (startNanos.isEmpty()) {
      startNanos = OptionalLong.of(now);
    }
    if (now - startNanos.getAsLong() >= limit.toNanos()) {
      throw new MatchLimitException(
          "matching the pattern took more than " + limit.toSeconds() + " s");
    }
  }

  /** CPU time where the JVM has it, so that a busy machine does not change a verdict. */
  private static long threadNanos() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    long cpu = threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : -1;
    return cpu >= 0 ? cpu : System.nanoTime();
  }
}
