package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.engine.PassContext;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.engine.SuiteFormat;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.FileTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * The tests of a suite that is not split by file: each is a driver, which runs in the user's
 * folder. One worker runs them all in order, unless the suite says that several may run at once.
 */
final class WholeDrivers extends HostedTests {
  private final DriverSearch search;
  private final List<DriverCall> calls;
  private final List<HostedTest> parts;
  private final boolean atOnce;
  private final Set<Worker> all = ConcurrentHashMap.newKeySet();
  private final Queue<Worker> idle = new ConcurrentLinkedQueue<>();

  /** For each driver that has run, the files that its patterns chose. */
  private final Map<DriverCall, List<String>> chosen = new ConcurrentHashMap<>();

  private boolean begun;

  /** The worker has loaded the suite, and has done nothing else. */
  WholeDrivers(
      Host host, Worker first, DriverSearch search, RunOptions options, PassContext context) {
    super(host, first.target(), options, context);
    this.search = search;
    calls = search.wholeDrivers();
    atOnce = first.split() == Worker.Split.DRIVERS;
    all.add(first);
    idle.add(first);
    List<HostedTest> tests = new ArrayList<>();
    for (String round : first.rounds().isEmpty() ? List.of("") : first.rounds()) {
      for (int index = 0; index < calls.size(); index++) {
        TestCase driver = host.asTest(calls.get(index), round.isEmpty() ? "" : ":" + round);
        tests.add(new HostedTest(driver, index, tests.size(), round, true));
      }
    }
    parts = search.chosenAmong(tests, host.events);
    if (host.actions.scope() == Actions.Scope.ALL) {
      host.events.accept(
          Event.info(
              "Nothing is reused: this suite is not split by file, so a test may depend on any before it."));
    }
  }

  @Override
  public List<HostedTest> parts() {
    return parts;
  }

  @Override
  public SuiteFormat.Intent intent(HostedTest part) {
    return new SuiteFormat.Intent("run", atOnce ? "a whole driver" : "a whole driver, in order");
  }

  /** A further try must not see what the last has left in the interpreter, so it gets another. */
  @Override
  public List<Runnable> arrange(List<HostedTest> waiting, Consumer<HostedTest> attempt) {
    if (begun) {
      retireIdle();
    }
    begun = true;
    if (!atOnce || context.workers().count() == 1) {
      List<HostedTest> inOrder =
          waiting.stream().sorted(Comparator.comparingInt(HostedTest::position)).toList();
      return List.of(() -> inOrder.forEach(attempt));
    }
    // Until a driver has been timed, its size is the best guess at its length.
    return waiting.stream()
        .sorted(
            Comparator.<HostedTest, Boolean>comparing(test -> host.history.failed(test.testCase()))
                .thenComparingLong(test -> host.history.millis(test.testCase()))
                .thenComparingLong(test -> test.file().path().toFile().length())
                .reversed())
        .<Runnable>map(test -> () -> attempt.accept(test))
        .toList();
  }

  @Override
  public TestReport execute(HostedTest test) {
    DriverCall call = calls.get(test.driver());
    Draft draft = run(test, call);
    if (options.settings().isOn(Schema.BLESS) && !draft.mismatches().isEmpty()) {
      draft.mismatches().stream()
          .map(words -> words.get(0))
          .distinct()
          .forEach(file -> bless(test, file));
      draft = run(test, call);
    }
    return settle(draft.report(test.testCase()), draft).report();
  }

  /** Has the driver take this file alone, for as long as its directives are being mended. */
  private void bless(HostedTest test, String offered) {
    Path path = host.setup.start().resolve(offered).normalize();
    DriverCall call =
        new DriverCall(
            test.file().driver(), List.of(offered.replaceAll("[*?\\[\\]\\\\]", "\\\\$0")));
    TestFile file =
        new TestFile(
            FileTree.name(host.setup.harness().suite(), path),
            path,
            TestFile.Kind.NORMAL,
            call.name());
    blesser.bless(
        file,
        () -> {
          Draft draft = run(test, call);
          draft.mismatches().removeIf(words -> !words.get(0).equals(offered));
          return settle(draft.report(host.testCase(file)), draft);
        });
  }

  private Draft run(HostedTest test, DriverCall call) {
    Worker worker = idle.poll();
    if (worker == null) {
      worker = new Worker(host, Worker.Job.DRIVERS, false);
      all.add(worker);
    }
    Draft draft = new Draft();
    TestFiles files = new TestFiles(host, worker.workingFolder(), test);
    draft.afterEachProcess(files::note);
    worker.chosen.clear();
    worker
        .start(call, test.offer(), draft, Optional.of(test))
        .fault()
        .ifPresent(fault -> draft.fail(host.aborted(call), fault));
    chosen.putIfAbsent(call, List.copyOf(worker.chosen));
    files.finish(draft);
    if (worker.isAlive()) {
      idle.add(worker);
    } else {
      discard(worker);
    }
    return draft;
  }

  private void retireIdle() {
    List<Worker> workers = List.copyOf(idle);
    idle.clear();
    context
        .workers()
        .forEach(
            workers,
            worker -> {
              worker.dismiss();
              discard(worker);
            });
  }

  private void discard(Worker worker) {
    worker.close();
    all.remove(worker);
  }

  @Override
  public List<TestReport> finish() {
    retireIdle();
    if (chosen.keySet().containsAll(calls)) {
      search.checkPatterns(chosen.values().stream().flatMap(List::stream).toList(), host.events);
    }
    return finishAfter(calls.get(calls.size() - 1));
  }

  @Override
  public void close() {
    all.forEach(Worker::close);
  }
}
