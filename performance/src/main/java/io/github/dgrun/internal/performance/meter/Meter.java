package io.github.dgrun.internal.performance.meter;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.support.process.Finished;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A way to measure a process. */
public interface Meter {
  Setup.Instrument instrument();

  /** The program's command, changed to leave its figures in this empty folder. */
  List<String> wrap(List<String> program, Path folder);

  /** The figures of a program that succeeded. Their absence is a {@code BadTestException}. */
  Map<Figure, Long> read(Finished program, Path folder);
}
