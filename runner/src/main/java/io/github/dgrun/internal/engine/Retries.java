package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;

/** Tries a failed test again, up to a limit. One that then passes is flaky. */
public record Retries(Executor inner, int limit) implements Executor {
  @Override
  public Execution execute(Plan plan) {
    Execution decisive = inner.execute(plan);
    for (int retry = 0;
        retry < limit && plan instanceof TestPlan && decisive.report().failed();
        retry++) {
      Execution next = inner.execute(plan);
      // Only a pass makes up for a failure: a skip or a known failure does not.
      if (next.report().failed() || next.report().verdict().isAsExpected()) {
        decisive = next.with(next.report().after(decisive.report()));
      }
    }
    return decisive;
  }
}
