package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestPart;
import io.github.dgrun.internal.support.BadTestException;
import java.time.Duration;
import java.util.OptionalInt;

/** What is to become of one test case. */
public sealed interface Plan extends TestPart
    permits TestPlan, ScriptPlan, Plan.Skipped, Plan.Invalid {
  @Override
  default boolean isDecided() {
    return this instanceof Skipped || this instanceof Invalid;
  }

  @Override
  default int retries() {
    return tolerance().retries();
  }

  default Tolerance tolerance() {
    return Tolerance.NONE;
  }

  /** The longest that one of its processes may take. */
  default Duration timeout() {
    return Duration.ZERO;
  }

  default Demand demand() {
    return Demand.NONE;
  }

  default TestFile test() {
    return testCase().file();
  }

  /** It does not apply to this target. */
  record Skipped(TestCase testCase, String label, String reason) implements Plan {}

  /** It cannot be understood. */
  record Invalid(TestCase testCase, OptionalInt line, String cause) implements Plan {
    public static Invalid of(TestCase testCase, BadTestException fault) {
      return new Invalid(testCase, fault.line(), fault.problem());
    }
  }
}
