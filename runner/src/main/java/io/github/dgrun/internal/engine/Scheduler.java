package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.plan.Plan;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.Job;
import io.github.dgrun.internal.toolchain.Toolchain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Runs the plans of one pass on the workers, and gives one report for each file, at however many
 * standards it ran. Earlier failures go first, then the longest, as each toolchain arranges them.
 */
public final class Scheduler {
  private final TestBed bed;
  private final History history;
  private final Executor executor;
  private final Consumer<TestReport> finished;
  private final Map<TestCase, Integer> awaited = new HashMap<>();
  private final Map<TestCase, List<TestReport>> parts = new HashMap<>();

  /** Each file's report goes to {@code finished}, on the thread that ran its last part. */
  public Scheduler(TestBed bed, History history, Executor executor, Consumer<TestReport> finished) {
    this.bed = bed;
    this.history = history;
    this.executor = executor;
    this.finished = finished;
  }

  /**
   * Returns when each plan has been carried out.
   *
   * @param isOurs asked just before a test starts, since another process may have taken it
   */
  public void run(List<Plan> plans, Predicate<TestCase> isOurs, Workers workers) {
    plans.forEach(plan -> awaited.merge(plan.testCase().wholeFile(), 1, Integer::sum));
    Consumer<Plan> execute =
        plan -> {
          if (isOurs.test(plan.testCase())) {
            report(executor.execute(plan).report());
          }
        };
    List<TestPlan> tests = new ArrayList<>();
    for (Plan plan : plans) {
      if (plan instanceof TestPlan test) {
        tests.add(test);
      } else {
        execute.accept(plan);
      }
    }
    workers.forEach(
        order(
            bed.context().shortcuts().incremental() ? notRecalled(tests, workers) : tests,
            workers.count()),
        job -> {
          if (job instanceof Job.Test test) {
            execute.accept(test.plan());
          } else if (job instanceof Job.Preparation preparation) {
            preparation.work().run();
          }
        });
  }

  private List<TestPlan> notRecalled(List<TestPlan> tests, Workers workers) {
    List<TestReport> reused =
        workers.map(tests, executor::recall).stream().flatMap(Optional::stream).toList();
    reused.forEach(this::report);
    Set<TestCase> done = reused.stream().map(TestReport::testCase).collect(Collectors.toSet());
    int results = reused.stream().mapToInt(report -> report.results().size()).sum();
    bed.context()
        .events()
        .accept(
            Event.info(
                "Reused %s of %s; %s to run."
                    .formatted(
                        Text.count(results, "result"),
                        Text.count(reused.size(), "test"),
                        tests.size() - reused.size())));
    return tests.stream().filter(plan -> !done.contains(plan.testCase())).toList();
  }

  private List<Job> order(List<TestPlan> plans, int workers) {
    List<Job> jobs = new ArrayList<>();
    Map<Toolchain, List<TestPlan>> rest = new LinkedHashMap<>();
    for (TestPlan plan : plans.stream().sorted(history.longestFirst()).toList()) {
      if (history.failed(plan.testCase())) {
        jobs.add(new Job.Test(plan));
      } else {
        rest.computeIfAbsent(bed.toolchains().of(plan.test().language()), key -> new ArrayList<>())
            .add(plan);
      }
    }
    rest.forEach((toolchain, own) -> jobs.addAll(toolchain.arrange(own, workers)));
    return jobs;
  }

  private void report(TestReport part) {
    join(part).ifPresent(finished);
  }

  /** The file's whole report, if this is its last part. */
  private synchronized Optional<TestReport> join(TestReport part) {
    TestCase file = part.testCase().wholeFile();
    List<TestReport> arrived = parts.computeIfAbsent(file, key -> new ArrayList<>());
    arrived.add(part);
    if (arrived.size() < awaited.getOrDefault(file, 1)) {
      return Optional.empty();
    }
    parts.remove(file);
    return arrived.stream()
        .sorted(Comparator.comparing(report -> report.testCase().standard().toString()))
        .reduce(TestReport::and);
  }
}
