package io.github.dgrun.testlib;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.OptionalLong;

/** The JVM's figures for its Java threads, whose clocks count nanoseconds. */
final class ThreadUsage {
  private ThreadUsage() {}

  /** The processor time of the threads that are alive. */
  static OptionalLong liveNanos() {
    if (!(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads)
        || !threads.isThreadCpuTimeSupported()
        || !threads.isThreadCpuTimeEnabled()) {
      return OptionalLong.empty();
    }
    // No stream: loading its classes would count as the section's work.
    long sum = 0;
    for (long nanos : threads.getThreadCpuTime(threads.getAllThreadIds())) {
      sum += Math.max(0, nanos);
    }
    return OptionalLong.of(sum);
  }

  /** The processor time of this thread; it stands still where the JVM has no such clock. */
  static long ownNanos() {
    var threads = ManagementFactory.getThreadMXBean();
    return threads.isCurrentThreadCpuTimeSupported() ? threads.getCurrentThreadCpuTime() : 0;
  }

  /** The same of all the other threads that are alive. */
  static long othersNanos() {
    var threads = ManagementFactory.getThreadMXBean();
    long sum = 0;
    for (long id : threads.getAllThreadIds()) {
      if (threads.isThreadCpuTimeSupported() && id != Thread.currentThread().getId()) {
        sum += Math.max(0, threads.getThreadCpuTime(id));
      }
    }
    return sum;
  }

  /** How many threads have ended, and taken their clocks with them. */
  static OptionalLong ended() {
    var threads = ManagementFactory.getThreadMXBean();
    return OptionalLong.of(threads.getTotalStartedThreadCount() - threads.getThreadCount());
  }
}
