package io.github.dgrun.internal.report;

import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.result.Totals;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** A live line on a terminal, and elsewhere a line now and then. */
final class Progress {
  private static final Duration LIVE_INTERVAL = Duration.ofMillis(200);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(30);

  private static final int PACE_TESTS = 300;

  private final Screen screen;
  private final int total;
  private final Totals totals = new Totals();
  private final long start = System.nanoTime();
  private long lastShown = start;

  /** When the latest tests ended. The longest run first, so only these tell the pace. */
  private final Deque<Long> ends = new ArrayDeque<>(List.of(start));

  Progress(Screen screen, int total) {
    this.screen = screen;
    this.total = total;
  }

  void add(TestReport report) {
    totals.add(report);
    // Skipped and reused tests take no time.
    if (!report.steps().isEmpty()) {
      ends.add(System.nanoTime());
    }
    if (ends.size() > PACE_TESTS) {
      ends.remove();
    }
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
    // The first tests are the longest, and their pace would promise hours.
    if (ends.size() > 1 && totals.tests() >= total / 10) {
      Duration each = Duration.ofNanos(now - ends.getFirst()).dividedBy(ends.size() - 1);
      line +=
          ", about "
              + Wording.duration(each.multipliedBy(Math.max(0, total - totals.tests())))
              + " left";
    }
    if (screen.isLive()) {
      screen.status(line);
    } else {
      screen.info(line);
    }
  }
}
