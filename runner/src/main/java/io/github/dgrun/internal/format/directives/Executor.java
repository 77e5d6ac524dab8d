package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.Optional;

/**
 * Runs test cases. {@link StagedExecutor} does the work, and each way to vary it, such as retrying
 * or blessing, is a decorator. Many threads use one at once.
 */
public interface Executor {
  Execution execute(Plan plan);

  /** The test's report, if it is known with no work. Tests that have one are not scheduled. */
  default Optional<TestReport> recall(TestPlan plan) {
    return Optional.empty();
  }
}
