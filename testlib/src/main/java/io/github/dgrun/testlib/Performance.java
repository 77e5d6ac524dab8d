package io.github.dgrun.testlib;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;

/**
 * Prints measurements in the form that {@code dgrun check-performance} reads.
 *
 * <pre>{@code
 * Performance.reportPerformance("sort", () -> Collections.sort(list));
 * // dgrun-performance 1 real_ns=8113402 user_ns=8020117 system_ns=0 ... section=sort
 * }</pre>
 *
 * <p>The line goes to {@code System.out}, and a figure that is not known is left out.
 */
public final class Performance {
  private static final int FORMAT_VERSION = 1;

  /** Which way a counter improves. */
  public enum Better {
    LOWER,
    HIGHER
  }

  private Performance() {}

  /** As {@link #benchmark(String, Duration, Callable)}, for half a second. */
  public static void benchmark(String section, Callable<?> code) {
    benchmark(section, Duration.ofMillis(500), code);
  }

  /**
   * Calls the code again and again, and reports the time and the bytes of one call. It warms up for
   * the given time, or up to ten times that while the JIT is at work, and then measures for that
   * time. Return what the code computes, so that the JIT cannot leave the work out.
   */
  public static void benchmark(String section, Duration time, Callable<?> code) {
    Arguments.atLeast(1, time.toMillis(), "the time in milliseconds");
    try {
      print(new BenchmarkLoop(code).measure(time.toNanos()), section);
    } catch (Exception e) {
      throw Throwables.rethrow(e);
    }
  }

  /** Runs the block once, and reports what it took. Warming up is the caller's choice. */
  public static void reportPerformance(String section, Action block) {
    TimeCounter time = new TimeCounter();
    ResourceCounter resources = new ResourceCounter();
    Throwables.run(() -> {}); // Loading that class is no part of the section.
    resources.start();
    time.start();
    Throwables.run(block);
    time.stop();
    resources.stop();
    reportPerformance(section, time, resources);
  }

  /** Reports two stopped counters. Line breaks in the section's name become spaces. */
  public static void reportPerformance(
      String section, TimeCounter time, ResourceCounter resources) {
    StringBuilder line = new StringBuilder("real_ns=" + time.realNanos());
    time.userNanos().ifPresent(value -> line.append(" user_ns=").append(value));
    time.systemNanos().ifPresent(value -> line.append(" system_ns=").append(value));
    resources.memoryBytes().ifPresent(value -> line.append(" memory_bytes=").append(value));
    resources.pageFaults().ifPresent(value -> line.append(" page_faults=").append(value));
    print(line.toString(), section);
  }

  /**
   * Reports a figure of the test's own, which is compared as times are. It must not be negative.
   */
  public static void reportCounter(String name, double value, String unit, Better better) {
    printLine(
        "counter",
        "value="
            + value
            + " better="
            + better.name().toLowerCase(Locale.ROOT)
            + " unit="
            + unit
            + " name="
            + name);
  }

  /**
   * Says how much a section, or one call of a benchmark, processed. The report shows that amount a
   * second.
   */
  public static void reportProcessed(String section, double amount, String unit) {
    printLine("rate", "value=" + amount + " unit=" + unit + " section=" + section);
  }

  /**
   * States how the times of the sections or benchmarks named {@code family/SIZE} may grow.
   *
   * @param bound "1", "log n", "n", "n log n", "n^2" or "n^3"
   */
  public static void expectComplexity(String family, String bound) {
    printLine("complexity", "bound=" + bound + " section=" + family);
  }

  private static void print(String figures, String section) {
    printLine("performance", figures + " section=" + section);
  }

  private static void printLine(String kind, String text) {
    System.out.println("dgrun-" + kind + " " + FORMAT_VERSION + " " + text.replaceAll("\\R", " "));
  }
}
