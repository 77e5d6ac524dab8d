package io.github.dgrun.internal.support.platform;

import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where dgrun's own process came from. */
public final class ThisProcess {
  /** These start the parts of one job, often one after another. */
  private static final Pattern BUILD_TOOL =
      Pattern.compile("(.*/)?(g?make|ninja|xargs)( \\(deleted\\))?");

  private static final int MILLIS_PER_TICK = 10;

  private ThisProcess() {}

  /** Names the outermost {@code make}, or its like, that this process runs under. */
  public static Optional<String> buildTool() {
    return Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            child -> child.flatMap(ProcessHandle::parent))
        .flatMap(Optional::stream)
        .filter(
            process -> process.info().command().filter(BUILD_TOOL.asMatchPredicate()).isPresent())
        .reduce((inner, outer) -> outer)
        .map(process -> process.pid() + "@" + birth(process));
  }

  /** On Linux the JDK's time of a start may differ by a second between JVMs. */
  private static Object birth(ProcessHandle process) {
    return Platform.isLinux() ? startTicks(process.pid()) : process.info().startInstant();
  }

  /**
   * When the launcher started, or a moment later. On Linux the JDK's figure can be a second early.
   */
  public static Instant started() {
    if (!Platform.isLinux()) {
      return ProcessHandle.current().info().startInstant().orElseThrow();
    }
    double uptime = Double.parseDouble(Platform.linuxFile("/proc/uptime").split(" ", 2)[0]);
    long age =
        Math.round(uptime * 1000) - startTicks(ProcessHandle.current().pid()) * MILLIS_PER_TICK;
    return Instant.now().minusMillis(age - 2 * MILLIS_PER_TICK);
  }

  private static long startTicks(long id) {
    String stat = Text.read(Path.of("/proc/" + id + "/stat"));
    // The name may hold blanks. The start is the twentieth field after it.
    return Long.parseLong(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[19]);
  }
}
