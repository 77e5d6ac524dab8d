package io.github.dgrun.internal.host;

import io.github.dgrun.internal.engine.History;
import io.github.dgrun.internal.engine.Workers;
import io.github.dgrun.internal.model.TestCase;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/**
 * Runs the tests of one pass on the workers. A driver gives its tests in its own order, so the
 * urgent ones, which failed before or take long, get a sweep of their own before the rest.
 */
public record HostScheduler(Catalogue catalogue, History history, Backlog.Policy policy) {
  /** A test that takes less than this share of a worker's whole time may as well come last. */
  private static final int SHARE = 50;

  /** Nor is a sweep of its own worth it for less. */
  private static final long MIN_MILLIS = 2000;

  public void run(List<HostedTest> selected, Workers workers) {
    List<HostedTest> tests = selected.stream().filter(test -> test.visits() > 0).toList();
    Backlog backlog = new Backlog(catalogue.host, tests, policy);
    Set<HostedTest> urgent = urgent(tests, workers.count());
    workers.forEach(
        Collections.nCopies(Math.min(workers.count(), tests.size()), backlog),
        shared -> {
          if (urgent.size() < tests.size()) {
            sweep(shared, urgent::contains);
          }
          sweep(shared, test -> true);
        });
    backlog
        .rest()
        .forEach(
            test ->
                backlog.giveUp(
                    test,
                    "the driver offered this test when its tests were listed, but not when they were run"));
    for (ListedDriver driver : catalogue.drivers) {
      HostedTest own = catalogue.asTest(driver);
      TestCase test = catalogue.host.testCase(own.file());
      if (driver.hasGrown || (selected.contains(own) && policy.isOurs().test(test))) {
        policy.finished().accept(driver.own.report(test));
      }
    }
  }

  /** A worker that dies, or whose test breaks its driver, is replaced. */
  private void sweep(Backlog backlog, Predicate<HostedTest> wanted) {
    while (backlog.rest().stream().anyMatch(wanted)) {
      TestSweep sweep = new TestSweep(catalogue, backlog, wanted);
      new Worker(catalogue.host, sweep).run(false);
      sweep.endDriver();
      if (!sweep.hasProgressed()) {
        return;
      }
    }
  }

  private Set<HostedTest> urgent(List<HostedTest> tests, int workers) {
    ToLongFunction<HostedTest> millis =
        test -> history.millis(catalogue.host.testCase(test.file()));
    long limit = Math.max(MIN_MILLIS, tests.stream().mapToLong(millis).sum() / workers / SHARE);
    return tests.stream()
        .filter(
            test ->
                history.failed(catalogue.host.testCase(test.file()))
                    || (workers > 1 && millis.applyAsLong(test) > limit))
        .collect(Collectors.toSet());
  }
}
