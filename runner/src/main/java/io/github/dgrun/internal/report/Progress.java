package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Wording;
import java.time.Duration;

/** How many tests are done, and how long the rest will take. */
final class Progress {
  private final StatusReport status;
  private final int total;
  private final Totals totals = new Totals();
  private final long start = System.nanoTime();
  private final TimeLeft timeLeft = new TimeLeft();
  private int ofOthers;

  Progress(Frontend frontend, int total) {
    status = new StatusReport(frontend);
    this.total = total;
  }

  void add(TestReport report) {
    totals.add(report);
  }

  void advance(Event.Advanced advanced) {
    ofOthers = Math.max(ofOthers, advanced.testsOfOthers());
    timeLeft.advance(advanced.work(), seconds());
  }

  private double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  void show() {
    if (status.isDue()) {
      status.show(line(), "");
    }
  }

  String line() {
    return "[%s/%s] %s failed, %s%s"
        .formatted(
            totals.tests(),
            share(),
            totals.failedTests(),
            Wording.duration(Duration.ofNanos(System.nanoTime() - start)),
            timeLeft
                .at(seconds())
                .map(left -> ", about " + Wording.duration(left).replace(".0 s", " s") + " left")
                .orElse(""));
  }

  /** Under {@code make -j}, it will get as much of what is left as it has got so far. */
  private String share() {
    long taken = (long) totals.tests() + ofOthers;
    return ofOthers == 0 ? "" + total : "~" + Math.max(1, (long) total * totals.tests() / taken);
  }
}
