package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Finished;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Counts instructions on Valgrind's simulated processor, for the test and its children. A forked
 * child inherits its parent's count, and an exec drops it, so Callgrind is told to write the count
 * out and start from zero before either.
 */
record ValgrindMeter() implements Meter {
  private static final List<String> FORKS = List.of("fork", "_Fork", "vfork", "clone");
  private static final List<String> EXECS = List.of("execve", "execveat", "fexecve");
  private static final String TRIGGER = "desc: Trigger: ";
  private static final String BEFORE = "--dump-before=";
  private static final String SUMMARY = "summary: ";

  /** The counts go through a pipe, since after an exec Callgrind would overwrite their file. */
  private static final String COLLECT =
      """
      mkfifo "$0/dumps" || exit
      grep -a -e '^%s' -e '^%s' <"$0/dumps" >"$0/counts" &
      exec 9>"$0/dumps"
      "$@" 9>&-
      status=$?
      exec 9>&-
      wait
      exit $status
      """
          .formatted(TRIGGER, SUMMARY);

  @Override
  public Setup.Instrument instrument() {
    return Setup.Instrument.VALGRIND;
  }

  @Override
  public List<String> wrap(List<String> program, Path folder) {
    String place = folder.toString().replace("%", "%%");
    return Lists.concat(
        List.of("sh", "-c", COLLECT, folder.toString()),
        List.of(
            "valgrind",
            "--tool=callgrind",
            "--trace-children=yes",
            "--vgdb=no",
            "--dump-line=no",
            "--combine-dumps=yes",
            "--log-file=" + place + "/log.%p",
            "--callgrind-out-file=" + place + "/dumps"),
        Stream.concat(FORKS.stream(), EXECS.stream()).map(name -> BEFORE + name).toList(),
        program);
  }

  @Override
  public Map<Figure, Long> read(Finished program, Path folder) {
    long count = 0;
    int forks = 0;
    int ended = 0;
    for (String line : Meters.text(folder.resolve("counts")).lines().toList()) {
      if (line.matches(SUMMARY + "\\d{1,18}")) {
        count += Long.parseLong(line.substring(SUMMARY.length()));
      } else if (line.equals(TRIGGER + "Program termination")) {
        ended++;
      } else if (FORKS.contains(line.replace(TRIGGER + BEFORE, ""))) {
        forks++;
      }
    }
    if (count == 0) {
      throw new BadTestException("valgrind counted no instructions");
    } else if (ended < processes(folder)) {
      throw new BadTestException(
          "valgrind lost the count of a process that was killed, or that outlived the test");
    } else if (ended > 1 + forks) {
      throw new BadTestException(
          "valgrind would count work twice: the test forks by a bare system call, or is static"
              + " and stripped");
    }
    return Map.of(Figure.INSTRUCTIONS, count);
  }

  /** Each process opens a log as it starts. */
  private static long processes(Path folder) {
    try {
      return Disk.children(folder).stream()
          .filter(file -> file.getFileName().toString().startsWith("log."))
          .count();
    } catch (IOException e) {
      throw CannotRunException.io("read", folder, e);
    }
  }
}
