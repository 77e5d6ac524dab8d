package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Finished;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Counts instructions on Valgrind's simulated processor, for the test and its children. */
record ValgrindMeter() implements Meter {
  private static final Pattern SUMMARY = Pattern.compile("(?m)^summary: (\\d+)");

  @Override
  public Setup.Instrument instrument() {
    return Setup.Instrument.VALGRIND;
  }

  @Override
  public List<String> wrap(List<String> program, Path folder) {
    String place = folder.toString().replace("%", "%%");
    return Lists.concat(
        List.of(
            "valgrind",
            "--tool=cachegrind",
            "--cache-sim=no",
            "--trace-children=yes",
            "--vgdb=no",
            "--log-file=" + place + "/log.%p",
            "--cachegrind-out-file=" + place + "/counts.%p"),
        program);
  }

  @Override
  public Map<Figure, Long> read(Finished program, Path folder) {
    try {
      long count =
          Disk.children(folder).stream()
              .filter(file -> file.getFileName().toString().startsWith("counts."))
              .flatMap(file -> SUMMARY.matcher(Text.read(file)).results())
              .mapToLong(line -> Long.parseLong(line.group(1)))
              .sum();
      if (count == 0) {
        throw new BadTestException("valgrind counted no instructions");
      }
      return Map.of(Figure.INSTRUCTIONS, count);
    } catch (IOException e) {
      throw CannotRunException.io("read", folder, e);
    }
  }
}
