package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Reason;
import java.util.Optional;
import java.util.stream.Stream;

/** A compiler's output, from which a test's directives take their messages one after another. */
interface Transcript {
  /** Takes all that the directive matches, and gives the first of it. */
  Optional<String> take(ExpectedMessage message);

  /** What the compiler said in the place of a message that is missing. */
  Stream<String> near(ExpectedMessage message);

  /** How the messages that come closest fall short of an exact directive that is not met. */
  default Optional<Reason> nearest(ExpectedMessage message) {
    return Optional.empty();
  }

  /** What no directive took and no rule prunes. */
  String excess();

  /** Whether nothing in it would account for a failed build. */
  boolean showsNoFailure();
}
