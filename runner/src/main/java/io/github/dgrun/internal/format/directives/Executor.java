package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.toolchain.plan.Plan;

/**
 * Runs test cases. {@link StagedExecutor} does the work; blessing wraps it. Many threads use one at
 * once.
 */
public interface Executor {
  Execution execute(Plan plan);
}
