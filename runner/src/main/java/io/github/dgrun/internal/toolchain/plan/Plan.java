package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestPart;
import io.github.dgrun.internal.support.BadTestException;
import java.util.OptionalInt;

/** What is to become of one test case. */
public sealed interface Plan extends TestPart permits TestPlan, Plan.Skipped, Plan.Invalid {
  @Override
  default boolean isDecided() {
    return !(this instanceof TestPlan);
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
