package io.github.dgrun.internal.performance.meter;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;

/** Runs inside a test's JVM. Its class file goes there alone, so it may use only Java 8. */
public final class UsageAgent implements Runnable {
  private static final long TICK_NANOS = 10_000_000;

  // Places in /proc/self/stat, counted from the state. Two further on is that of the children.
  private static final int MAJOR_FAULTS = 9;
  private static final int USER_TICKS = 11;
  private static final int SYSTEM_TICKS = 12;

  private final Path file;

  private UsageAgent(Path file) {
    this.file = file;
  }

  public static void premain(String file) {
    Runtime.getRuntime().addShutdownHook(new Thread(new UsageAgent(Paths.get(file))));
  }

  @Override
  public void run() {
    try {
      String figures = Files.exists(Paths.get("/proc/self/stat")) ? linux() : elsewhere();
      Files.write(file, figures.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String linux() throws IOException {
    String stat =
        new String(Files.readAllBytes(Paths.get("/proc/self/stat")), StandardCharsets.ISO_8859_1);
    String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
    StringBuilder text = new StringBuilder();
    text.append("user_ns=").append(nanos(fields, USER_TICKS));
    text.append(" system_ns=").append(nanos(fields, SYSTEM_TICKS));
    text.append(" page_faults=").append(fields[MAJOR_FAULTS]);
    // Unlike the peak that getrusage gives, this one starts afresh with the program.
    for (String line :
        Files.readAllLines(Paths.get("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
      if (line.startsWith("VmHWM:")) {
        text.append(" memory_bytes=").append(1024 * Long.parseLong(line.replaceAll("\\D", "")));
      }
    }
    return text.toString();
  }

  private static long nanos(String[] fields, int own) {
    return TICK_NANOS * (Long.parseLong(fields[own]) + Long.parseLong(fields[own + 2]));
  }

  private static String elsewhere() {
    return "user_ns="
        + ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getProcessCpuTime();
  }
}
