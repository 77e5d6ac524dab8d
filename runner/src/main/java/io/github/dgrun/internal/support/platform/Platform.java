package io.github.dgrun.internal.support.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.nio.file.Path;
import java.util.Locale;

/** The system that dgrun runs on. */
public enum Platform {
  LINUX,
  /** Also any other Unix. */
  MACOS,
  WINDOWS;

  private static final String NAME = System.getProperty("os.name");

  static final Platform CURRENT =
      NAME.startsWith("Windows") ? WINDOWS : NAME.equals("Linux") ? LINUX : MACOS;

  /** Only it has strace, setsid, vfork in the JDK, and {@code /proc}. */
  public static boolean isLinux() {
    return CURRENT == LINUX;
  }

  static boolean isWindows() {
    return CURRENT == WINDOWS;
  }

  /** Ends the run on Windows. The argument is a plural, such as "C tests". */
  public static void requireUnix(String what) {
    if (isWindows()) {
      throw new CannotRunException(what + " do not run on Windows; use WSL, or leave them out");
    }
  }

  /** Such as "linux", "mac" or "windows". */
  public static String family() {
    return NAME.split(" ", 2)[0].toLowerCase(Locale.ROOT);
  }

  /** Such as "Linux amd64". */
  public static String describe() {
    return NAME + " " + System.getProperty("os.arch");
  }

  /** The same as one word, such as "amd64-linux". */
  public static String hostName() {
    return System.getProperty("os.arch") + "-" + NAME.toLowerCase(Locale.ROOT).replace(' ', '-');
  }

  /** What Linux says of its first processor, a line for each fact. */
  public static String processorFacts() {
    return linuxFile("/proc/cpuinfo");
  }

  /** Linux's line of load averages and runnable threads. */
  public static String loadFacts() {
    return linuxFile("/proc/loadavg");
  }

  /** The variables that Linux says a live process began with, each followed by a NUL. */
  public static String variablesOf(ProcessHandle process) {
    Path file = Path.of("/proc/" + process.pid() + "/environ");
    return isLinux() ? new String(Disk.head(file, 2 << 20), UTF_8) : "";
  }

  /** It is empty on other systems. */
  static String linuxFile(String name) {
    return isLinux() ? new String(Disk.head(Path.of(name), 8 << 10), UTF_8) : "";
  }

  /** Where the system's own programs are. Windows has no fixed place for them. */
  public static String systemPath(String usual) {
    return isWindows() ? usual : "/bin:/usr/bin:/usr/sbin";
  }

  /** The variable that lists folders of shared libraries. */
  public static String libraryPathVariable() {
    return NAME.startsWith("Mac") ? "DYLD_LIBRARY_PATH" : "LD_LIBRARY_PATH";
  }

  /** What a program wrote as lines of text, with LF for this system's line end. */
  public static String withPlainLineEnds(String text) {
    return isWindows() ? text.replace("\r\n", "\n") : text;
  }
}
