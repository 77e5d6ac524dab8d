package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestPart;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Tries the tests of one pass on the workers, and gives one report for each file, in however many
 * parts it ran. Earlier failures go first, and then the longest.
 */
public final class Scheduler<T extends TestPart> {
  /** A test that takes less than this share of a worker's whole time may as well come last. */
  private static final int SHARE = 50;

  /** Nor is a further way through the drivers worth it for less. */
  private static final long MIN_MILLIS = 2000;

  /**
   * What becomes of tests.
   *
   * @param inOrder whether it is costly to go back to an earlier test, as it is in a driver
   * @param isOurs asked just before each try, since another process may have taken the test
   * @param finished takes each file's report, on the thread that ran its last part
   */
  public record Policy(
      int retries,
      int repeats,
      boolean inOrder,
      boolean recalls,
      Predicate<TestCase> isOurs,
      Consumer<TestReport> finished) {}

  private final SuiteFormat.Tests<T> tests;
  private final PassContext context;
  private final Policy policy;
  private final Outlook outlook = new Outlook();
  private final IdentityHashMap<T, Integer> positions = new IdentityHashMap<>();
  private final Map<TestCase, Integer> awaited = new HashMap<>();
  private final Map<TestCase, SortedMap<Integer, TestReport>> arrived = new HashMap<>();

  /** The parts that wait for another try. */
  private final Map<T, Attempts> backlog = Collections.synchronizedMap(new IdentityHashMap<>());

  public Scheduler(SuiteFormat.Tests<T> tests, PassContext context, Policy policy) {
    this.tests = tests;
    this.context = context;
    this.policy = policy;
  }

  /** Returns when each part has had all its tries. */
  public void run(List<T> parts) {
    for (T part : parts) {
      positions.put(part, positions.size());
      awaited.merge(part.testCase().wholeFile(), 1, Integer::sum);
    }
    parts.stream().filter(TestPart::isDecided).forEach(this::attempt);
    List<T> waiting = parts.stream().filter(part -> !part.isDecided()).toList();
    List<Runnable> reuse = new ArrayList<>();
    if (policy.recalls()) {
      waiting = notRecalled(waiting, reuse::add);
    }
    outlook.expect(waiting, context.history());
    // To report thousands of reused tests takes about as long as the first worker's start.
    round(
        urgentFirst(waiting),
        reuse.isEmpty() ? List.of() : List.of(() -> reuse.forEach(Runnable::run)));
    while (!backlog.isEmpty()) {
      round(waiting.stream().filter(backlog::containsKey).toList(), List.of());
    }
    tests.finish().forEach(policy.finished());
  }

  private void round(List<T> parts, List<Runnable> first) {
    Workers workers = context.workers();
    Admission admission = new Admission(workers.count());
    List<Runnable> jobs =
        tests.arrange(parts, part -> admission.offer(tests.demand(part), () -> attempt(part)));
    Runnable finish = admission::finish;
    workers.forEach(
        Lists.concat(
            first, jobs, Collections.nCopies(Math.min(workers.count(), parts.size()), finish)),
        Runnable::run);
    // The last job may have put its part aside after the others had looked.
    if (!admission.isEmpty()) {
      workers.forEach(List.of(finish), Runnable::run);
    }
  }

  private void attempt(T part) {
    Attempts attempts =
        Objects.requireNonNullElseGet(
            backlog.remove(part),
            () -> new Attempts(Math.max(policy.retries(), part.retries()), policy.repeats()));
    while (policy.isOurs().test(part.testCase())) {
      attempts.add(context.markKnown().apply(tests.execute(part)));
      if (part.isDecided() || !attempts.needAnother()) {
        attempts.notice().filter(unused -> !part.isDecided()).ifPresent(context.session()::post);
        report(part, attempts.report());
        context.session().post(outlook.finish(part));
        return;
      } else if (policy.inOrder()) {
        backlog.put(part, attempts);
        return;
      }
    }
    context.session().post(outlook.cede(part));
  }

  private void reuse(T part, TestReport report) {
    if (policy.isOurs().test(part.testCase())) {
      report(part, report);
    } else {
      context.session().post(outlook.cede(part));
    }
  }

  /** For each of the other parts, {@code reuses} is given what reports it. */
  private List<T> notRecalled(List<T> parts, Consumer<Runnable> reuses) {
    List<Optional<TestReport>> recalled = context.workers().map(parts, tests::recall);
    List<T> rest = new ArrayList<>();
    for (int index = 0; index < parts.size(); index++) {
      T part = parts.get(index);
      recalled
          .get(index)
          .ifPresentOrElse(
              report -> reuses.accept(() -> reuse(part, report)), () -> rest.add(part));
    }
    int results =
        recalled.stream()
            .flatMap(Optional::stream)
            .mapToInt(report -> report.results().size())
            .sum();
    context
        .session()
        .post(
            Event.info(
                "Reused %s of %s; %s to run."
                    .formatted(
                        Text.count(results, "result"),
                        Text.count(parts.size() - rest.size(), "test"),
                        rest.size())));
    return rest;
  }

  /** A long test must not start when the other workers are running out of work. */
  private List<T> urgentFirst(List<T> parts) {
    History history = context.history();
    Predicate<T> failed = part -> history.failed(part.testCase());
    ToLongFunction<T> millis = part -> history.millis(part.testCase());
    if (!policy.inOrder()) {
      return parts.stream()
          .sorted(
              Comparator.<T, Boolean>comparing(failed::test).thenComparingLong(millis).reversed())
          .toList();
    }
    int workers = context.workers().count();
    long limit = Math.max(MIN_MILLIS, parts.stream().mapToLong(millis).sum() / workers / SHARE);
    Predicate<T> urgent = failed.or(part -> workers > 1 && millis.applyAsLong(part) > limit);
    return parts.stream().sorted(Comparator.<T, Boolean>comparing(urgent.negate()::test)).toList();
  }

  private void report(T part, TestReport report) {
    join(part, report).ifPresent(policy.finished());
  }

  /** The file's whole report, if this is its last part. */
  private synchronized Optional<TestReport> join(T part, TestReport report) {
    TestCase file = part.testCase().wholeFile();
    SortedMap<Integer, TestReport> reports = arrived.computeIfAbsent(file, key -> new TreeMap<>());
    reports.put(positions.get(part), report);
    if (reports.size() < awaited.getOrDefault(file, 1)) {
      return Optional.empty();
    }
    arrived.remove(file);
    return reports.values().stream().reduce(TestReport::and);
  }
}
