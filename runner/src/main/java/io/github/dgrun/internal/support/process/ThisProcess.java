package io.github.dgrun.internal.support.process;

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
        // The JDK's time of a start may differ by a second between JVMs, so the kernel's is taken.
        .map(process -> process.pid() + "@" + startTicks(process.pid()));
  }

  /** When the launcher started, or a moment later. The JDK's figure can be a second early. */
  public static Instant started() {
    double uptime = Double.parseDouble(Text.read(Path.of("/proc/uptime")).split(" ", 2)[0]);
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
