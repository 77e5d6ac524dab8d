package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Actions;
import io.github.dgrun.internal.action.Inputs;
import io.github.dgrun.internal.action.KeptResults;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The tests of a pass. A driver is a program, so they are found by running it and declining each
 * test that it offers.
 */
final class Catalogue {
  private static final String BLOCK = "b";
  private static final String FILE = "f";

  final Host host;
  final List<ListedDriver> drivers = new ArrayList<>();
  private final Map<Integer, Map<String, String>> facts = new ConcurrentHashMap<>();
  private final String outsideKey;
  private final Set<String> names = new HashSet<>();
  private Worker.Target target = new Worker.Target("", true, "");

  Catalogue(Host host, List<DriverCall> calls) {
    this.host = host;
    outsideKey = "results outside " + host.facts(calls).values().stream().sorted().toList();
    KeptResults.Key key =
        new KeptResults.Key(
            "listing " + suite() + host.setup.pass() + calls, Map.of(), host.facts(calls));
    boolean reuses = host.actions.scope() == Actions.Scope.ALL && !hadResultsOutside();
    Optional<List<List<String>>> kept =
        reuses ? host.actions.results().recall(key).rows() : Optional.empty();
    if (kept.isPresent()) {
      restore(calls, kept.get());
      return;
    }
    calls.stream().limit(1).forEach(host::startAhead);
    while (drivers.size() < calls.size()) {
      boolean watched = host.watches(calls.get(drivers.size()));
      try (Worker worker = new Worker(host, Worker.Job.LISTING, watched)) {
        target = worker.target();
        while (drivers.size() < calls.size()
            && worker.isAlive()
            && !worker.isDisturbed()
            && watched == host.watches(calls.get(drivers.size()))) {
          list(calls.get(drivers.size()), worker);
        }
      }
    }
    if (reuses && drivers.stream().allMatch(driver -> driver.listed.isEmpty())) {
      Inputs inputs =
          drivers.stream()
              .map(driver -> driver.listed.account.inputs())
              .reduce(Inputs.NONE, Inputs::and);
      host.actions.results().keep(key, inputs, rows());
    }
  }

  /** The target, and then each driver's offers. */
  private List<List<String>> rows() {
    return Lists.concat(
        List.of(List.of(target.triplet(), "" + target.isNative(), target.machines())),
        drivers.stream()
            .map(
                driver ->
                    driver.tests.stream()
                        .map(test -> (test.isBlock() ? BLOCK : FILE) + test.offer())
                        .toList())
            .toList());
  }

  private void restore(List<DriverCall> calls, List<List<String>> rows) {
    List<String> first = rows.get(0);
    target = new Worker.Target(first.get(0), Boolean.parseBoolean(first.get(1)), first.get(2));
    for (DriverCall call : calls) {
      ListedDriver driver = new ListedDriver(call);
      addTests(
          driver,
          rows.get(1 + drivers.size()).stream()
              .map(word -> new Worker.Offer(word.substring(1), word.startsWith(BLOCK)))
              .toList());
      drivers.add(driver);
    }
  }

  /** Whether an earlier run had results outside its tests, which only workers can give again. */
  boolean hadResultsOutside() {
    return host.cache.find(outsideKey).filter(rows -> !rows.isEmpty()).isPresent();
  }

  void noteResultsOutside(boolean any) {
    host.cache.put(outsideKey, any ? List.of(List.of("yes")) : List.of());
  }

  boolean hasBrokenDriver() {
    return drivers.stream()
        .flatMap(driver -> driver.listed.results().stream())
        .anyMatch(result -> result.verdict() == Verdict.UNRESOLVED);
  }

  Worker.Target target() {
    return target;
  }

  boolean watches(HostedTest test) {
    return host.watches(drivers.get(test.driver()).call);
  }

  private void addTests(ListedDriver driver, List<Worker.Offer> offers) {
    Map<String, TestCase> files = new HashMap<>();
    Map<String, Integer> visits = new HashMap<>();
    String last = "";
    for (Worker.Offer offer : offers) {
      if (!offer.name().equals(last)) {
        TestCase file =
            files.computeIfAbsent(offer.name(), name -> host.testCase(file(driver.call, offer)));
        driver.visits.add(visits.merge(offer.name(), 1, Integer::sum));
        driver.tests.add(
            new HostedTest(
                file, drivers.size(), driver.tests.size(), offer.name(), offer.isBlock()));
      }
      last = offer.name();
    }
  }

  private void list(DriverCall call, Worker worker) {
    ListedDriver driver = new ListedDriver(call);
    Worker.Stop stop = worker.start(call, "", driver.listed, Optional.empty());
    if (worker.isDisturbed()) {
      host.stopWatching(call);
      return;
    }
    addTests(driver, stop.declined());
    stop.fault()
        .ifPresent(
            fault -> {
              driver.noteFault(fault.problem());
              driver.listed.fail(host.aborted(call), fault);
            });
    if (!worker.isAlive()) {
      driver.isFatal = true;
      driver.tests.clear();
    }
    driver.note(driver.listed);
    if (driver.listed.isEmpty()) {
      driver
          .listed
          .steps()
          .forEach(step -> host.events.accept(new Event.Prepared(call.name(), step)));
      driver.listed.steps().clear();
      driver
          .listed
          .summaryLines()
          .forEach(line -> host.outside.addLine(Event.Part.BEFORE_TESTS, line));
    }
    drivers.add(driver);
  }

  /** Every test, and each driver that has given results outside its tests. */
  List<HostedTest> tests() {
    List<HostedTest> tests = new ArrayList<>();
    for (int index = 0; index < drivers.size(); index++) {
      ListedDriver driver = drivers.get(index);
      if (!driver.listed.isEmpty()) {
        tests.add(
            new HostedTest(host.asTest(driver.call, ""), index, HostedTest.OUTSIDE, "", false));
      }
      tests.addAll(driver.tests);
    }
    return tests;
  }

  /** What a test's results are kept under. A driver sees what those before it have defined. */
  KeptResults.Key key(HostedTest test) {
    ListedDriver driver = drivers.get(test.driver());
    return new KeptResults.Key(
        test.testCase() + " " + driver.visits.get(test.position()),
        Map.of(),
        facts.computeIfAbsent(
            test.driver(),
            last -> host.facts(drivers.stream().limit(last + 1L).map(one -> one.call).toList())));
  }

  /** What the drivers did outside their tests only when those ran. */
  List<TestReport> afterwards() {
    return drivers.stream()
        .filter(driver -> !driver.afterwards.isEmpty())
        .map(driver -> driver.afterwards.report(host.asTest(driver.call, TestFile.AFTERWARDS)))
        .toList();
  }

  private Path suite() {
    return host.setup.harness().suite();
  }

  private TestFile file(DriverCall driver, Worker.Offer offer) {
    Path path = suite().resolve(offer.name()).normalize();
    boolean inSuite = !offer.isBlock() && offer.name().startsWith("/") && path.startsWith(suite());
    String name =
        inSuite
            ? FileTree.name(suite(), path)
            : driver.name() + ":" + offer.name().substring(offer.name().lastIndexOf('/') + 1);
    // Several drivers may take one file.
    String unique = name;
    for (int number = 1; !names.add(unique); number++) {
      unique = name + ":" + driver.fileName() + (number == 1 ? "" : number);
    }
    return new TestFile(
        unique,
        inSuite ? path : suite().resolve(driver.name()),
        host.setup.interactive().contains(path) ? TestFile.Kind.INTERACTIVE : TestFile.Kind.NORMAL,
        driver.name());
  }
}
