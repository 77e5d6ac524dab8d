package io.github.dgrun.internal.run;

import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.toolchain.Job;
import io.github.dgrun.internal.toolchain.Toolchain;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The order of work: earlier failures first, then the longest, as each toolchain arranges them. */
final class Schedule {
  private Schedule() {}

  static List<Job> of(List<TestPlan> plans, History history, Toolchains toolchains, int workers) {
    List<Job> jobs = new ArrayList<>();
    Map<Toolchain, List<TestPlan>> rest = new LinkedHashMap<>();
    for (TestPlan plan : plans.stream().sorted(history.longestFirst()).toList()) {
      if (history.failed(plan)) {
        jobs.add(new Job.Test(plan));
      } else {
        rest.computeIfAbsent(toolchains.of(plan.test().language()), key -> new ArrayList<>())
            .add(plan);
      }
    }
    rest.forEach((toolchain, own) -> jobs.addAll(toolchain.arrange(own, workers)));
    return jobs;
  }
}
