package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.result.Result;
import io.github.dgrun.internal.result.TestReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes one report of a test that runs at several standards. Many threads use it at once. */
final class Gathering {
  private final Map<String, Long> expected;
  private final Map<String, List<TestReport>> waiting = new HashMap<>();

  Gathering(List<Plan> plans) {
    expected =
        plans.stream()
            .collect(Collectors.groupingBy(plan -> plan.test().name(), Collectors.counting()));
  }

  int tests() {
    return expected.size();
  }

  /** The test's whole report, if this is its last part. */
  synchronized Optional<TestReport> add(TestReport part) {
    List<TestReport> parts = waiting.computeIfAbsent(part.name(), name -> new ArrayList<>());
    parts.add(part);
    if (parts.size() < expected.getOrDefault(part.name(), 1L)) {
      return Optional.empty();
    }
    waiting.remove(part.name());
    return parts.stream()
        .sorted(
            Comparator.comparing(
                report -> report.results().stream().map(Result::name).findFirst().orElse("")))
        .reduce(Gathering::join);
  }

  private static TestReport join(TestReport first, TestReport second) {
    return new TestReport(
        first.variation(),
        first.name(),
        first.file(),
        Lists.concat(first.results(), second.results()),
        Lists.concat(first.steps(), second.steps()),
        first.elapsed().plus(second.elapsed()),
        first.origin() == second.origin() ? first.origin() : TestReport.Origin.THIS_RUN,
        Lists.concat(first.earlierFailures(), second.earlierFailures()),
        first.keptFolder().or(second::keptFolder));
  }
}
