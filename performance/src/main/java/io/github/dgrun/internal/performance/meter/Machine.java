package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.support.Text;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.Deflater;

/** This machine: what it is, how busy, and how fast at the moment. */
public final class Machine {
  private static final Pattern MODEL =
      Pattern.compile("(?m)^(?:model name|cpu|CPU part)\\s*: (.*)");
  private static final byte[] YARDSTICK_INPUT = yardstickInput();

  private Machine() {}

  public static String describe() {
    Path file = Path.of("/proc/cpuinfo");
    Matcher model = MODEL.matcher(Files.isReadable(file) ? Text.read(file) : "");
    return "%s %s, %s%s"
        .formatted(
            System.getProperty("os.name"),
            System.getProperty("os.arch"),
            model.find() ? model.group(1).strip() + ", " : "",
            Text.count(Runtime.getRuntime().availableProcessors(), "core"));
  }

  /** Runnable threads for each processor, over the last minute. */
  public static double load() {
    return Math.max(0, ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage())
        / Runtime.getRuntime().availableProcessors();
  }

  /** The processor time of a fixed piece of work. It is zlib's, so the JIT has no part in it. */
  public static OptionalLong yardstick() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    if (!threads.isCurrentThreadCpuTimeSupported() || !threads.isThreadCpuTimeEnabled()) {
      return OptionalLong.empty();
    }
    byte[] output = new byte[2 * YARDSTICK_INPUT.length];
    Deflater deflater = new Deflater();
    try {
      deflater.setInput(YARDSTICK_INPUT);
      deflater.finish();
      long start = threads.getCurrentThreadCpuTime();
      deflater.deflate(output);
      return OptionalLong.of(threads.getCurrentThreadCpuTime() - start);
    } finally {
      deflater.end();
    }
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
