package io.github.dgrun.internal.host;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The tests of a pass. A driver is a program, so they are found by running it and declining each
 * test that it offers.
 */
public final class Catalogue {
  final Host host;
  final List<ListedDriver> drivers = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private final Worker lister;

  public Catalogue(Host host, List<DriverCall> calls) {
    this.host = host;
    Queue<DriverCall> waiting = new ArrayDeque<>(calls);
    Worker worker;
    do {
      Listing listing = new Listing(waiting);
      worker = new Worker(host, listing);
      worker.run(true);
      listing.finish();
    } while (!waiting.isEmpty());
    lister = worker;
  }

  public Event.VariationStarted start(int tests) {
    return lister.target(tests);
  }

  /** Every test, and each driver that has given results outside its tests. */
  public List<HostedTest> tests() {
    return drivers.stream()
        .flatMap(
            driver ->
                Stream.concat(
                    driver.own.isEmpty() ? Stream.empty() : Stream.of(asTest(driver)),
                    driver.tests.values().stream()))
        .toList();
  }

  HostedTest asTest(ListedDriver driver) {
    String name = driver.call.name();
    return new HostedTest(
        new TestFile(name, suite().resolve(name), TestFile.Kind.NORMAL, name), "", true, 0);
  }

  private Path suite() {
    return host.setup.harness().suite();
  }

  private TestFile file(DriverCall driver, boolean isBlock, String offer) {
    Path path = suite().resolve(offer).normalize();
    boolean inSuite = !isBlock && offer.startsWith("/") && path.startsWith(suite());
    String name =
        inSuite
            ? FileTree.name(suite(), path)
            : driver.name() + ":" + offer.substring(offer.lastIndexOf('/') + 1);
    // Several drivers may take one file.
    String unique = name;
    for (int number = 1; !names.add(unique); number++) {
      unique = name + ":" + driver.fileName() + (number == 1 ? "" : number);
    }
    return new TestFile(
        unique,
        inSuite ? path : suite().resolve(driver.name()),
        TestFile.Kind.NORMAL,
        driver.name());
  }

  private final class Listing implements Sweep {
    private final Queue<DriverCall> waiting;
    private ListedDriver driver =
        new ListedDriver(new DriverCall("the suite's library", List.of()));
    private String last = "";

    Listing(Queue<DriverCall> waiting) {
      this.waiting = waiting;
    }

    @Override
    public Optional<DriverCall> nextDriver() {
      List<String> problems =
          Lists.concat(
              driver.own.troubles(),
              driver.own.results().stream().filter(Result::fails).map(Result::line).toList());
      if (!drivers.contains(driver) && !problems.isEmpty()) {
        throw new CannotRunException("cannot load the suite's Tcl: " + String.join("; ", problems));
      }
      endDriver();
      Optional<DriverCall> next = Optional.ofNullable(waiting.poll());
      driver = new ListedDriver(next.orElse(driver.call));
      next.ifPresent(call -> drivers.add(driver));
      last = "";
      return next;
    }

    /** A driver that is still in hand has ended its worker. */
    void finish() {
      driver.isFatal = true;
      driver.tests.clear();
      endDriver();
    }

    private void endDriver() {
      driver.closeListing();
      if (driver.own.isEmpty()) {
        driver
            .own
            .steps()
            .forEach(step -> host.events.accept(new Event.Prepared(driver.call.name(), step)));
        driver.own.steps().clear();
      }
    }

    @Override
    public List<String> offer(boolean isBlock, String offer) {
      passOver(isBlock, offer);
      return List.of("no");
    }

    @Override
    public void passOver(boolean isBlock, String offer) {
      if (!offer.equals(last)) {
        HostedTest known = driver.tests.get(offer);
        driver.tests.put(
            offer,
            known == null
                ? new HostedTest(file(driver.call, isBlock, offer), offer, isBlock, 1)
                : new HostedTest(known.file(), offer, isBlock, known.visits() + 1));
      }
      last = offer;
    }

    @Override
    public Draft draft() {
      return driver.own;
    }

    @Override
    public Optional<HostedTest> test() {
      return Optional.empty();
    }

    @Override
    public void fault(String problem, String trace) {
      driver.noteFault(problem);
      driver.own.fail(Sweep.aborted(suite().resolve(driver.call.name())), problem, trace);
    }
  }
}
