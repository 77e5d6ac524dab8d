package io.github.dgrun.internal.report;

import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.result.Totals;
import java.time.Duration;

/** A live line on a terminal, and elsewhere a line now and then. */
final class Progress {
  private static final Duration LIVE_INTERVAL = Duration.ofMillis(200);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(30);

  private final Screen screen;
  private final int total;
  private final Totals totals = new Totals();
  private final long start = System.nanoTime();
  private long lastShown = start;

  /** Skipped and reused tests take no time, so they say nothing of the pace. */
  private int worked;

  Progress(Screen screen, int total) {
    this.screen = screen;
    this.total = total;
  }

  void add(TestReport report) {
    totals.add(report);
    worked += report.steps().isEmpty() ? 0 : 1;
  }

  void show() {
    long now = System.nanoTime();
    if (now - lastShown < (screen.isLive() ? LIVE_INTERVAL : LOG_INTERVAL).toNanos()) {
      return;
    }
    lastShown = now;
    Duration elapsed = Duration.ofNanos(now - start);
    String line =
        "["
            + totals.tests()
            + "/"
            + total
            + "] "
            + totals.failedTests()
            + " failed, "
            + Wording.duration(elapsed);
    if (worked > 0) {
      line +=
          ", about "
              + Wording.duration(
                  elapsed.dividedBy(worked).multipliedBy(Math.max(0, total - totals.tests())))
              + " left";
    }
    if (screen.isLive()) {
      screen.status(line);
    } else {
      screen.info(line);
    }
  }
}
