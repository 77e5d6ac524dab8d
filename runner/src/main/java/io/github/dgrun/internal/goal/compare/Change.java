package io.github.dgrun.internal.goal.compare;

import io.github.dgrun.internal.model.Verdict;
import java.util.Optional;

/**
 * A result that is not the same in two runs. At least one of the verdicts is there.
 *
 * @param variation empty where each run has only one
 */
record Change(String variation, String name, Optional<Verdict> before, Optional<Verdict> after) {
  /** In the order shown. */
  enum Kind {
    NOW_FAILING("Now failing"),
    NOW_PASSING("Now passing"),
    NEW("New"),
    GONE("Gone"),
    NEWLY_UNSUPPORTED("Newly unsupported"),
    OTHER("Otherwise changed");

    final String heading;

    Kind(String heading) {
      this.heading = heading;
    }
  }

  Kind kind() {
    if (after.isEmpty()) {
      return Kind.GONE;
    } else if (isSkip(after.get())) {
      return before.filter(Change::isSkip).isPresent() ? Kind.OTHER : Kind.NEWLY_UNSUPPORTED;
    } else if (before.isEmpty()) {
      return Kind.NEW;
    } else if (holds(after.get())) {
      return holds(before.get()) ? Kind.OTHER : Kind.NOW_PASSING;
    }
    return holds(before.get()) || isSkip(before.get()) ? Kind.NOW_FAILING : Kind.OTHER;
  }

  /** Whether a check that held no longer does, or a result newly makes a run red. */
  boolean isRegression() {
    return (before.filter(Change::holds).isPresent() && after.filter(Change::holds).isEmpty())
        || (after.filter(Verdict::isUnexpected).isPresent()
            && before.filter(Verdict::isUnexpected).isEmpty());
  }

  /** Whether the check held, whatever was expected of it. */
  private static boolean holds(Verdict verdict) {
    return verdict == Verdict.PASS || verdict == Verdict.XPASS || verdict == Verdict.KPASS;
  }

  private static boolean isSkip(Verdict verdict) {
    return !verdict.isUnexpected() && !verdict.isAsExpected();
  }
}
