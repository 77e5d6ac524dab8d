package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tries at one part of a test. One that fails is retried, and is flaky if it then passes; one
 * that passes is repeated until it does not.
 */
public final class Attempts {
  private final int retries;
  private final int repeats;
  private @Nullable TestReport decisive;
  private int retried;
  private int runs;

  Attempts(int retries, int repeats) {
    this.retries = retries;
    this.repeats = repeats;
  }

  void add(TestReport report) {
    if (decisive == null || !decisive.failed()) {
      runs++;
      retried = 0;
      decisive = decisive == null ? report : report.after(decisive);
      return;
    }
    retried++;
    // Only a pass makes up for a failure: a skip or a known failure does not.
    if (report.failed() || report.verdict().isAsExpected()) {
      decisive = report.after(decisive);
    }
  }

  boolean needAnother() {
    return report().failed()
        ? retried < retries
        : report().verdict().isAsExpected() && runs < repeats;
  }

  TestReport report() {
    return Objects.requireNonNull(decisive);
  }

  /** With a result that says so, so that every report is red, and a merged run too. */
  public static TestReport failedForBeingFlaky(TestReport flaky) {
    Explanation earlier = Wording.explain(flaky.earlierFailures().get(0));
    Reason why =
        new Explanation(
            earlier.line(),
            "it is flaky: it passed on a retry, after " + earlier.headline(),
            earlier.lead(),
            earlier.evidence());
    Result result = new Result(Verdict.FAIL, flaky.name() + " passed only on a retry", why);
    return flaky.withResults(Lists.concat(flaky.results(), List.of(result)));
  }

  /** Which of several runs failed, if one did. */
  Optional<Event> notice() {
    return Optional.of(
            Event.info("%s failed on run %s of %s.".formatted(report().name(), runs, repeats)))
        .filter(unused -> repeats > 1 && report().failed());
  }
}
