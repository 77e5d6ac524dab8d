package io.github.dgrun.internal.host;

import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The tests that no worker has yet, and those that are to be tried again. Threads share it. */
public final class Backlog {
  /**
   * What becomes of tests.
   *
   * @param isOurs asked just before a test starts, since another process may have taken it
   * @param marked notes the known failures of a try
   * @param finished takes each test's last report
   */
  public record Policy(
      Predicate<TestCase> isOurs,
      UnaryOperator<TestReport> marked,
      int retries,
      int repeats,
      Consumer<TestReport> finished) {}

  private record Tried(TestReport report, int retries, int runs) {}

  private final Host host;
  private final Policy policy;
  private final Set<HostedTest> waiting;
  private final Map<String, Integer> waitingByDriver = new HashMap<>();
  private final Map<HostedTest, Tried> tried = new ConcurrentHashMap<>();

  Backlog(Host host, List<HostedTest> tests, Policy policy) {
    this.host = host;
    this.policy = policy;
    waiting = new LinkedHashSet<>();
    tests.forEach(this::put);
  }

  synchronized void put(HostedTest test) {
    waiting.add(test);
    waitingByDriver.merge(test.file().driver(), 1, Integer::sum);
  }

  synchronized boolean has(HostedTest test) {
    return waiting.contains(test);
  }

  synchronized boolean hasAnyOf(ListedDriver driver) {
    return waitingByDriver.getOrDefault(driver.call.name(), 0) > 0;
  }

  synchronized List<HostedTest> rest() {
    return List.copyOf(waiting);
  }

  /** Whether the caller is to run the test. */
  synchronized boolean take(HostedTest test) {
    if (!waiting.remove(test)) {
      return false;
    }
    waitingByDriver.merge(test.file().driver(), -1, Integer::sum);
    return policy.isOurs().test(host.testCase(test.file()));
  }

  /** Takes one try's results. */
  void done(HostedTest test, Draft draft) {
    TestReport own = draft.report(host.testCase(test.file()));
    if (!own.failed()) {
      draft.passed();
    }
    TestReport report = policy.marked().apply(own);
    Tried before = tried.remove(test);
    Tried now = new Tried(report, 0, 1);
    if (before != null && before.report().failed()) {
      // Only a pass makes up for a failure: a skip or a known failure does not.
      boolean counts = report.failed() || report.verdict().isAsExpected();
      now =
          new Tried(
              counts ? report.after(before.report()) : before.report(),
              before.retries() + 1,
              before.runs());
    } else if (before != null) {
      now = new Tried(report.after(before.report()), 0, before.runs() + 1);
    }
    boolean again =
        now.report().failed()
            ? now.retries() < policy.retries()
            : now.report().verdict().isAsExpected() && now.runs() < policy.repeats();
    if (again) {
      tried.put(test, now);
      put(test);
    } else {
      policy.finished().accept(now.report());
    }
  }

  /** Ends a test that no worker got to. */
  void giveUp(HostedTest test, String problem) {
    if (take(test)) {
      Draft draft = new Draft();
      draft.fail(test.name() + ": its driver did not reach it", problem, "");
      TestReport report = draft.report(host.testCase(test.file()));
      policy
          .finished()
          .accept(
              Optional.ofNullable(tried.get(test))
                  .map(before -> report.after(before.report()))
                  .orElse(report));
    }
  }
}
