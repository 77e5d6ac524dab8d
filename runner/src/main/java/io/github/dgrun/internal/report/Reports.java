package io.github.dgrun.internal.report;

import io.github.dgrun.internal.result.Event;
import java.util.List;
import java.util.function.Consumer;

/** The reports that every run writes. */
public final class Reports {
  private Reports() {}

  public static List<Consumer<Event>> open(Event.RunStarted run, Frontend frontend) {
    return List.of(
        DejaGnuFile.summary(run),
        DejaGnuFile.log(run),
        new ResultsFile(run, frontend),
        new ConsoleReport(run, frontend));
  }
}
