package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.util.concurrent.atomic.AtomicInteger;

/** Stops a run when enough tests have failed. Many threads use it at once. */
public final class FailureLimit {
  private final int limit;
  private final AtomicInteger failures = new AtomicInteger();
  private volatile boolean reached;

  public FailureLimit(int limit) {
    this.limit = limit;
  }

  /** Ends the run if the limit is reached. A run whose last test reaches it is complete. */
  public void check() {
    if (failures.get() >= limit) {
      reached = true;
      throw new CannotRunException(
          "it was stopped after " + Text.count(failures.get(), "failed test"));
    }
  }

  /** Takes each file's last report. */
  public void count(TestReport report) {
    failures.addAndGet(report.failed() ? 1 : 0);
  }

  /** A run that was stopped at the limit counts as failed, not as incomplete. */
  public Outcome outcome(Outcome plain) {
    return reached ? new Outcome(Outcome.Status.FAILED, plain.message()) : plain;
  }
}
