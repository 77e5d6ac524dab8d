package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.result.TestReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The tests of an incremental run, parted into those whose results stand and those to run. */
record Reuse(List<TestReport> reused, List<TestPlan> toRun) {
  static Reuse among(List<TestPlan> tests, TestRunner runner, Workers workers) {
    List<Optional<TestReport>> found = workers.map(tests, runner::reuse);
    Reuse reuse = new Reuse(new ArrayList<>(), new ArrayList<>());
    // By place, because a test that runs at several standards has several plans.
    for (int i = 0; i < tests.size(); i++) {
      TestPlan plan = tests.get(i);
      found.get(i).ifPresentOrElse(reuse.reused::add, () -> reuse.toRun.add(plan));
    }
    return reuse;
  }

  String summary() {
    int results = reused.stream().mapToInt(report -> report.results().size()).sum();
    return "Reused %s of %s; %s to run."
        .formatted(Text.count(results, "result"), Text.count(reused.size(), "test"), toRun.size());
  }
}
