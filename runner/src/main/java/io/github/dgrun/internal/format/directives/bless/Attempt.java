package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.Execution;
import io.github.dgrun.internal.format.directives.TestBed;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.List;
import java.util.stream.Stream;

/** One text of a test, as one compiler built it at one standard. */
record Attempt(TestBed bed, TestPlan plan, Execution execution) {
  Build build() {
    return execution.build().orElseThrow();
  }

  Stream<Reason> failures() {
    return execution.report().results().stream().filter(Result::fails).map(Result::reason);
  }

  Conditions conditions() {
    return new Conditions(bed.target(plan.test().language()), plan.options());
  }

  ToolchainContext context() {
    return bed.context();
  }

  Literals literals() {
    return new Literals(
        List.of(context().suite(), context().scratch(), build().compiler().command().folder()));
  }

  String name() {
    return String.join(
        " ", Lists.concat(List.of(plan.testCase().pass().name()), plan.testCase().standard()));
  }
}
