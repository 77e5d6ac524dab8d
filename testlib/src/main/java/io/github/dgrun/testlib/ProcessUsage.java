package io.github.dgrun.testlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.DirectoryStream;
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
  private static final int CHILDREN_USER_TICKS = 16;
  private static final int CHILDREN_SYSTEM_TICKS = 17;

  /** Linux reports in hundredths of a second, whatever its own timer does. */
  static final long NANOS_PER_TICK = 10_000_000;

  private ProcessUsage() {}

  /** With that of the children that it has waited for, as is the system time. */
  static OptionalLong userNanos() {
    return sum(NANOS_PER_TICK, USER_TICKS, CHILDREN_USER_TICKS);
  }

  static OptionalLong systemNanos() {
    return sum(NANOS_PER_TICK, SYSTEM_TICKS, CHILDREN_SYSTEM_TICKS);
  }

  static OptionalLong hardPageFaults() {
    return sum(1, MAJOR_FAULTS);
  }

  /** The processor time of the JIT's threads, as far as it is known. */
  static OptionalLong compilerNanos() {
    long nanos = 0;
    try (DirectoryStream<Path> threads = Files.newDirectoryStream(Path.of("/proc/self/task"))) {
      for (Path thread : threads) {
        // Linux keeps 15 letters of "C2 CompilerThread0".
        if (Files.readString(thread.resolve("comm"), ISO_8859_1).contains(" CompilerThre")) {
          String figures = Files.readString(thread.resolve("schedstat"), ISO_8859_1);
          nanos += Long.parseLong(figures.split(" ", 2)[0]);
        }
      }
      return OptionalLong.of(nanos);
    } catch (IOException | NumberFormatException endedOrNotLinux) {
      return OptionalLong.empty();
    }
  }

  private static OptionalLong sum(long scale, int... numbers) {
    try {
      String line = Files.readString(Path.of("/proc/self/stat"), ISO_8859_1);
      // The name before it may itself hold spaces and parentheses.
      String[] fields = line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
      long sum = 0;
      for (int number : numbers) {
        sum += Long.parseLong(fields[number - FIRST_AFTER_NAME]);
      }
      return OptionalLong.of(sum * scale);
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException notLinux) {
      return OptionalLong.empty();
    }
  }
}
