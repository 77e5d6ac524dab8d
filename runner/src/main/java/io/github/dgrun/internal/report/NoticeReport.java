package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Event;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Shows the sentences of a goal on the console, and nothing else. */
record NoticeReport(Frontend frontend) implements Consumer<Event> {
  @Override
  public void accept(Event event) {
    if (event instanceof Event.Omitted omitted) {
      accept(omitted.asNotice());
    } else if (event instanceof Event.Notice notice
        && (notice.level() != Event.Level.TRACE || frontend.verbosity() >= 1)) {
      Screen screen = frontend.screen();
      Stream.of(notice.text().split("\\R"))
          .map(ConsoleReport::printable)
          .forEach(notice.level() == Event.Level.WARNING ? screen::warning : screen::info);
    }
  }
}
