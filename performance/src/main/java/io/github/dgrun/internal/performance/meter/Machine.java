package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.platform.Platform;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;

/** This machine: what it is, how busy, and how fast at the moment. */
public final class Machine {
  private static final Pattern MODEL =
      Pattern.compile("(?m)^(?:model name|cpu|CPU part)\\s*: (.*)");
  private static final Pattern RUNNABLE = Pattern.compile(" ([1-9]\\d{0,8})/");
  private static final byte[] YARDSTICK_INPUT = yardstickInput();
  private static final AtomicLong CHAIN_STATE = new AtomicLong(1);

  private Machine() {}

  public static String describe() {
    Matcher model = MODEL.matcher(Platform.processorFacts());
    return "%s, %s%s"
        .formatted(
            Platform.describe(),
            model.find() ? model.group(1).strip() + ", " : "",
            Text.count(Runtime.getRuntime().availableProcessors(), "core"));
  }

  /** The runnable threads beside this one, for each processor: now, or else in the last minute. */
  public static double load() {
    Matcher runnable = RUNNABLE.matcher(Platform.loadFacts());
    double threads =
        runnable.find()
            ? Integer.parseInt(runnable.group(1)) - 1
            : ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage();
    return Math.max(0, threads) / Runtime.getRuntime().availableProcessors();
  }

  /** The processor times of the two fixed pieces of work; none if this JVM has no such clock. */
  public static Map<Figure, Long> calibrate() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    if (!threads.isCurrentThreadCpuTimeSupported() || !threads.isThreadCpuTimeEnabled()) {
      return Map.of();
    }
    return Map.of(Figure.YARDSTICK_NS, yardstick(threads), Figure.CHAIN_NS, chain(threads));
  }

  /**
   * The work is zlib's, so the JIT has no part in it. Baselines hold its times: it must not change.
   */
  private static long yardstick(ThreadMXBean threads) {
    byte[] output = new byte[2 * YARDSTICK_INPUT.length];
    Deflater deflater = new Deflater();
    try {
      deflater.setInput(YARDSTICK_INPUT);
      deflater.finish();
      long start = threads.getCurrentThreadCpuTime();
      deflater.deflate(output);
      return threads.getCurrentThreadCpuTime() - start;
    } finally {
      deflater.end();
    }
  }

  /** Each step waits for the last, so no JIT can hasten it. The best try is a compiled one. */
  private static long chain(ThreadMXBean threads) {
    long best = Long.MAX_VALUE;
    for (int tries = 0; tries < 3; tries++) {
      long start = threads.getCurrentThreadCpuTime();
      long state = CHAIN_STATE.get();
      for (int i = 0; i < 100_000; i++) {
        state ^= state << 13;
        state ^= state >>> 7;
        state ^= state << 17;
      }
      CHAIN_STATE.set(state);
      best = Math.min(best, threads.getCurrentThreadCpuTime() - start);
    }
    return best;
  }

  private static byte[] yardstickInput() {
    Random random = new Random(1);
    byte[] letters = new byte[128 << 10];
    for (int i = 0; i < letters.length; i++) {
      letters[i] = (byte) random.nextInt(16);
    }
    return letters;
  }
}
