package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Finished;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Counts instructions with the processor's own counters. */
record PerfMeter() implements Meter {
  private static final String FILE = "counts";

  @Override
  public Setup.Instrument instrument() {
    return Setup.Instrument.PERF;
  }

  @Override
  public List<String> wrap(List<String> program, Path folder) {
    String file = folder.resolve(FILE).toString();
    return Lists.concat(
        List.of("perf", "stat", "-x", ";", "-e", "instructions:u", "-o", file, "--"),
        // perf exits with 0 when a signal kills its child. A shell between them makes it a status.
        List.of("sh", "-c", "\"$@\"; exit $?", "sh"),
        program);
  }

  /** A processor with two kinds of core has a line for each, scaled up as if it had run alone. */
  @Override
  public Map<Figure, Long> read(Finished program, Path folder) {
    String text = Meters.text(folder.resolve(FILE));
    List<String[]> lines =
        text.lines()
            .filter(line -> line.matches("\\d+;[^;]*;[^;]*instructions[^;]*;\\d+;[\\d.,]+(;.*)?"))
            .map(line -> line.split(";", -1))
            .toList();
    double count = 0;
    for (String[] fields : lines) {
      double share = lines.size() == 1 ? 1 : Double.parseDouble(fields[4].replace(',', '.')) / 100;
      count += Double.parseDouble(fields[0]) * share;
    }
    if (count == 0) {
      throw new BadTestException("perf counted no instructions");
    }
    return Map.of(Figure.INSTRUCTIONS, Math.round(count));
  }
}
