package io.github.dgrun.testlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/** This process's figures from {@code /proc}. Each is empty on a system that has no such file. */
final class ProcessUsage {
  // Field numbers of proc(5).
  private static final int FIRST_AFTER_NAME = 3;
  private static final int MAJOR_FAULTS = 12;
  private static final int USER_TICKS = 14;
  private static final int SYSTEM_TICKS = 15;

  /** Linux reports in hundredths of a second, whatever its own timer does. */
  static final long NANOS_PER_TICK = 10_000_000;

  private ProcessUsage() {}

  static OptionalLong userNanos() {
    return field(USER_TICKS, NANOS_PER_TICK);
  }

  static OptionalLong systemNanos() {
    return field(SYSTEM_TICKS, NANOS_PER_TICK);
  }

  static OptionalLong hardPageFaults() {
    return field(MAJOR_FAULTS, 1);
  }

  private static OptionalLong field(int number, long scale) {
    try {
      String line = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
      // The name before it may itself hold spaces and parentheses.
      String[] fields = line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
      return OptionalLong.of(Long.parseLong(fields[number - FIRST_AFTER_NAME]) * scale);
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException notLinux) {
      return OptionalLong.empty();
    }
  }
}
