package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.Text;

/** How a goal ended, with a sentence that says so. */
public record Outcome(Status status, String message) {
  /** The exit codes. */
  public enum Status {
    PASSED(0),
    FAILED(1),
    NOT_RUN(2),
    /** For {@code git bisect run}, which then skips the revision. */
    CANNOT_SAY(125);

    private final int exitCode;

    Status(int exitCode) {
      this.exitCode = exitCode;
    }

    public int exitCode() {
      return exitCode;
    }
  }

  public static Outcome passed(String message) {
    return new Outcome(Status.PASSED, message);
  }

  /** The outcome of a run. One in which nothing passed is never green. */
  public static Outcome of(Event.RunFinished run) {
    Totals totals = run.totals();
    if (run.cutShort().isPresent()) {
      return new Outcome(Status.NOT_RUN, "the run is incomplete: " + run.cutShort().get());
    } else if (totals.failedTests() > 0) {
      return new Outcome(
          Status.FAILED,
          totals.failedTests() + " of " + Text.count(totals.tests(), "test") + " failed");
    } else if (totals.passedTests() == 0 && totals.isOfShard()) {
      return passed("no test of this shard passed or failed; the merged run decides");
    } else if (totals.passedTests() == 0 && totals.knownFailures() > 0) {
      return new Outcome(Status.FAILED, "no test passed: every test that ran is a known failure");
    } else if (totals.passedTests() == 0) {
      return new Outcome(Status.NOT_RUN, "no test ran: every selected test was skipped");
    }
    return passed(Text.count(totals.passedTests(), "test") + " passed");
  }
}
