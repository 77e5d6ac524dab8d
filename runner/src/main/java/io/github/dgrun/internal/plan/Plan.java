package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.base.BadTestException;
import io.github.dgrun.internal.suite.TestFile;
import java.util.OptionalInt;

/** What is to become of one test. */
public sealed interface Plan permits TestPlan, Plan.Skipped, Plan.Invalid {
  TestFile test();

  /** It does not apply to this target. */
  record Skipped(TestFile test, String label, String reason) implements Plan {}

  /** It cannot be understood. */
  record Invalid(TestFile test, OptionalInt line, String cause) implements Plan {
    public static Invalid of(TestFile test, BadTestException fault) {
      return new Invalid(test, fault.line(), fault.problem());
    }
  }
}
