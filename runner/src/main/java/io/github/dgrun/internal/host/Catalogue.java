package io.github.dgrun.internal.host;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.FileTree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The tests of a pass. A driver is a program, so they are found by running it and declining each
 * test that it offers.
 */
final class Catalogue {
  final Host host;
  final List<ListedDriver> drivers = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private Worker.Target target = new Worker.Target("", true);

  Catalogue(Host host, List<DriverCall> calls) {
    this.host = host;
    while (drivers.size() < calls.size()) {
      try (Worker worker = new Worker(host, true)) {
        target = worker.target();
        while (drivers.size() < calls.size() && worker.isAlive()) {
          list(calls.get(drivers.size()), worker);
        }
      }
    }
  }

  Event.VariationStarted announce(int tests) {
    return new Event.VariationStarted(
        host.setup.pass().name(), target.triplet(), target.isNative(), tests);
  }

  private void list(DriverCall call, Worker worker) {
    ListedDriver driver = new ListedDriver(call);
    Worker.Stop stop = worker.start(call, driver.listed, Optional.empty());
    Map<String, TestCase> files = new HashMap<>();
    String last = "";
    for (Worker.Offer offer : stop.declined()) {
      if (!offer.name().equals(last)) {
        TestCase file =
            files.computeIfAbsent(offer.name(), name -> host.testCase(file(call, offer)));
        driver.tests.add(
            new HostedTest(
                file, drivers.size(), driver.tests.size(), offer.name(), offer.isBlock()));
      }
      last = offer.name();
    }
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
    }
    drivers.add(driver);
  }

  /** Every test, and each driver that has given results outside its tests. */
  List<HostedTest> tests() {
    List<HostedTest> tests = new ArrayList<>();
    for (int index = 0; index < drivers.size(); index++) {
      ListedDriver driver = drivers.get(index);
      if (!driver.listed.isEmpty()) {
        tests.add(new HostedTest(asTest(driver, ""), index, HostedTest.OUTSIDE, "", false));
      }
      tests.addAll(driver.tests);
    }
    return tests;
  }

  /** What the drivers did outside their tests only when those ran. */
  List<TestReport> afterwards() {
    return drivers.stream()
        .filter(driver -> !driver.afterwards.isEmpty())
        .map(
            driver ->
                driver.afterwards.report(
                    asTest(driver, driver.listed.isEmpty() ? "" : ":afterwards")))
        .toList();
  }

  private TestCase asTest(ListedDriver driver, String ending) {
    String name = driver.call.name();
    return host.testCase(
        new TestFile(name + ending, suite().resolve(name), TestFile.Kind.NORMAL, name));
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
