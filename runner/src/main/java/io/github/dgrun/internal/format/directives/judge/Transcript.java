package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.ExpectedMessage;
import java.util.Optional;
import java.util.stream.Stream;

/** A compiler's output, from which a test's directives take their messages one after another. */
interface Transcript {
  /** Takes all that the directive matches, and gives the first of it. */
  Optional<String> take(ExpectedMessage message);

  /** What the compiler said in the place of a message that is missing. */
  Stream<String> near(ExpectedMessage message);

  /** What no directive took and no rule prunes. */
  String excess();

  /** Whether nothing in it would account for a failed build. */
  boolean showsNoFailure();
}
