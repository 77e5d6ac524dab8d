package io.github.dgrun.internal.judge;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.plan.TestPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One test's results so far. */
final class Results {
  private final TestPlan plan;
  private final List<Result> all = new ArrayList<>();
  private Expect pending;

  Results(TestPlan plan) {
    this.plan = plan;
    pending = plan.expected().build();
  }

  /** Records a check that held unless there is a reason why not. */
  void check(String what, Expect expect, Optional<Reason> failure) {
    boolean known = expect == Expect.FAIL || pending == Expect.FAIL;
    pending = expect == Expect.FAIL ? pending : Expect.PASS;
    Verdict held = known ? Verdict.XPASS : Verdict.PASS;
    Verdict failed = known ? Verdict.XFAIL : Verdict.FAIL;
    add(failure.isEmpty() ? held : failed, what, failure.orElseGet(Reason.Held::new));
  }

  /** {@code dg-xfail-if} is about the build, so it never excuses what comes after. */
  void endOfBuild() {
    pending = Expect.PASS;
  }

  void add(Verdict verdict, String what, Reason reason) {
    addNamed(verdict, plan.label() + " " + what, reason);
  }

  void addNamed(Verdict verdict, String name, Reason reason) {
    all.add(new Result(verdict, name + plan.expected().suffix(), reason));
  }

  List<Result> list() {
    return List.copyOf(all);
  }
}
