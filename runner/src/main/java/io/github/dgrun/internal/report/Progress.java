package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Wording;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** How many tests are done, and how long the rest will take. */
final class Progress {
  private static final int PACE_TESTS = 300;

  private final StatusReport status;
  private final int total;
  private final Totals totals = new Totals();
  private final long start = System.nanoTime();

  /** When the latest tests ended. The longest run first, so only these tell the pace. */
  private final Deque<Long> ends = new ArrayDeque<>(List.of(start));

  Progress(Frontend frontend, int total) {
    status = new StatusReport(frontend);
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
    if (!status.isDue()) {
      return;
    }
    long now = System.nanoTime();
    Duration elapsed = Duration.ofNanos(now - start);
    String line =
        "[%s/%s] %s failed, %s"
            .formatted(totals.tests(), total, totals.failedTests(), Wording.duration(elapsed));
    // The first tests are the longest, and their pace would promise hours.
    if (ends.size() > 1 && totals.tests() >= total / 10) {
      Duration each = Duration.ofNanos(now - ends.getFirst()).dividedBy(ends.size() - 1);
      Duration left = each.multipliedBy(Math.max(0, total - totals.tests()));
      line += ", about " + Wording.duration(left) + " left";
    }
    status.show(line, "");
  }
}
