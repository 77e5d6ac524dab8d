package io.github.dgrun.testlib;

import java.io.Serializable;

/** How the code in a child JVM ended. */
sealed interface ChildOutcome extends Serializable {
  record Returned() implements ChildOutcome {}

  record Skipped(String reason) implements ChildOutcome {}

  record ClassMissing(String name) implements ChildOutcome {}

  record Threw(Throwable thrown) implements ChildOutcome {}
}
