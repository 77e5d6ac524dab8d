package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import java.util.function.Consumer;

/** Runs a test a number of times, or until it does not pass. */
public record Repeats(Executor inner, int times, Consumer<Event> events) implements Executor {
  @Override
  public Execution execute(Plan plan) {
    Execution last = inner.execute(plan);
    int runs = 1;
    for (; runs < times && last.report().verdict().isAsExpected(); runs++) {
      Execution next = inner.execute(plan);
      last = next.with(next.report().after(last.report()));
    }
    if (times > 1 && plan instanceof TestPlan && last.report().failed()) {
      events.accept(
          Event.info("%s failed on run %s of %s.".formatted(last.report().name(), runs, times)));
    }
    return last;
  }
}
