package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts the test from a small C program that calls {@code wait4}, which the JDK cannot. */
record ProcessMeter(Path launcher) implements Meter {
  private static final String FILE = "usage";

  static Optional<Meter> build(List<String> compiler, Path folder, ToolchainContext context) {
    Disk.replace(folder.resolve("meter.c"), Resources.text("internal/performance/meter.c"));
    List<String> build = Lists.concat(compiler, List.of("meter.c", "-o", "meter"));
    Meter meter = new ProcessMeter(folder.resolve("meter"));
    // A cross compiler builds it too, so it is tried.
    boolean works =
        Stream.of(build, meter.wrap(List.of("true"), folder))
            .allMatch(words -> context.prepare("meter", Command.of(words).in(folder)).succeeded());
    return works ? Optional.of(meter) : Optional.empty();
  }

  @Override
  public Setup.Instrument instrument() {
    return Setup.Instrument.WAIT4;
  }

  @Override
  public List<String> wrap(List<String> program, Path folder) {
    return Lists.concat(List.of(launcher.toString(), folder.resolve(FILE).toString()), program);
  }

  @Override
  public Map<Figure, Long> read(Finished program, Path folder) {
    return Figure.parse(Meters.text(folder.resolve(FILE)));
  }
}
