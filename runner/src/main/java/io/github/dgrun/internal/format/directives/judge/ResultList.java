package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** One test's results so far. */
final class ResultList {
  private final TestPlan plan;
  private final List<Result> all = new ArrayList<>();

  /**
   * From {@code dg-xfail-if}. As in DejaGnu, it applies to the first check with no xfail of its
   * own.
   */
  private Expect xfailIf;

  ResultList(TestPlan plan) {
    this.plan = plan;
    xfailIf = plan.expected().build();
  }

  /** Records a check that held unless there is a reason why not. */
  void check(String what, Expect expect, Optional<Reason> failure) {
    boolean known = expect == Expect.FAIL || xfailIf == Expect.FAIL;
    xfailIf = expect == Expect.FAIL ? xfailIf : Expect.PASS;
    Verdict held = known ? Verdict.XPASS : Verdict.PASS;
    Verdict failed = known ? Verdict.XFAIL : Verdict.FAIL;
    add(failure.isEmpty() ? held : failed, what, failure.orElseGet(Reason.Held::new));
  }

  void check(String what, Expect expect, boolean held, Reason otherwise) {
    check(what, expect, held ? Optional.empty() : Optional.of(otherwise));
  }

  /** {@code dg-xfail-if} is about the build, so it never excuses what comes after. */
  void endOfBuild() {
    xfailIf = Expect.PASS;
  }

  void add(Verdict verdict, String what, Reason reason) {
    addNamed(verdict, plan.label() + " " + what, reason);
  }

  void notJudged(String what, int line, String cause) {
    add(Verdict.UNRESOLVED, what, new Reason.NotJudged(OptionalInt.of(line), cause));
  }

  /** For a failure that was expected, but that a broken set-up may have caused. */
  void unproven(String what, String cause) {
    add(Verdict.UNRESOLVED, what, new Reason.NotJudged(OptionalInt.empty(), notSurelyOwn(cause)));
  }

  static String notSurelyOwn(String cause) {
    return "it failed, but not for a reason that is surely its own: " + cause;
  }

  void addNamed(Verdict verdict, String name, Reason reason) {
    all.add(new Result(verdict, name + plan.expected().suffix(), reason));
  }

  List<Result> list() {
    return List.copyOf(all);
  }
}
