package io.github.dgrun.internal.format.tcl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One worker's way through the drivers, which leads only forwards. It declines each offer on the
 * way to the test that it is to run. It loads the drivers before that test's too, since later ones
 * see what they define.
 */
final class DriverWalk implements AutoCloseable {
  private static final int BEFORE_FIRST_OFFER = -1;

  private final Catalogue catalogue;
  private final Worker worker;
  private final boolean isWatched;

  /** The driver that it is in or, if there is no offer, that it has left. */
  private int driver = -1;

  /** The last listed offer that the driver has made. */
  private int position = BEFORE_FIRST_OFFER;

  /** The offer that waits for an answer. */
  private Optional<Worker.Offer> offer = Optional.empty();

  /** After an error in a test, what the suite's Tcl holds cannot be trusted. */
  private boolean isBroken;

  private String lastProblem = "";

  DriverWalk(Catalogue catalogue, HostedTest first) {
    this.catalogue = catalogue;
    isWatched = catalogue.watches(first);
    Optional<HeadStart.Entered> ahead =
        catalogue.host.takeHeadStart().flatMap(offered -> take(offered, first));
    worker =
        ahead
            .map(HeadStart.Entered::worker)
            .orElseGet(() -> new Worker(catalogue.host, Worker.Job.FILES, isWatched));
    if (ahead.isPresent()) {
      driver = 0;
      arriveOutside(ahead.get().stop(), ahead.get().outside());
    }
  }

  /** It is of use only if this walk would have begun in the same way. */
  private Optional<HeadStart.Entered> take(HeadStart offered, HostedTest first) {
    try (offered) {
      ListedDriver opening = catalogue.drivers.get(0);
      return opening.isDone() || (first.driver() == 0 && !first.isOffered())
          ? Optional.empty()
          : offered.take(opening.call, isWatched);
    }
  }

  /** Whether the test still lies ahead. */
  boolean canReach(HostedTest test) {
    return !isBroken
        && isWatched == catalogue.watches(test)
        && worker.isAlive()
        && (driver < test.driver()
            || (driver == test.driver() && offer.isPresent() && position <= test.position()));
  }

  boolean isDisturbed() {
    return worker.isDisturbed();
  }

  /** How far it has come; more is further. */
  long progress() {
    return ((long) driver << Integer.SIZE) + position;
  }

  /** Why it did not reach a test, if it knows. */
  String lastProblem() {
    return lastProblem;
  }

  /** Runs a test, or the whole of a driver that offers none. Empty if it did not get there. */
  Optional<Draft> run(HostedTest test) {
    while (driver < test.driver() - 1 && worker.isAlive()) {
      leaveDriver();
      enterNext();
    }
    if (driver < test.driver()) {
      leaveDriver();
      if (!test.isOffered() && worker.isAlive()) {
        return Optional.of(runWhole());
      }
      enterNext();
    }
    while (canReach(test) && !isAt(test)) {
      decline(test.position());
    }
    return canReach(test) ? Optional.of(accept(test)) : Optional.empty();
  }

  private boolean isAt(HostedTest test) {
    return position == test.position() && offer.orElseThrow().name().equals(test.offer());
  }

  private ListedDriver listed() {
    return catalogue.drivers.get(driver);
  }

  private void enterNext() {
    Draft outside = new Draft();
    driver++;
    position = BEFORE_FIRST_OFFER;
    if (!listed().isDone() && worker.isAlive()) {
      arriveOutside(worker.start(listed().call, "", outside, Optional.empty()), outside);
    }
  }

  private Draft runWhole() {
    driver++;
    Draft draft = new Draft();
    Worker.Stop stop = worker.start(listed().call, "", draft, Optional.empty());
    while (stop.offer().isPresent()) {
      stop =
          worker.resume(
              List.of(listed().find(stop.offer().get().name(), 0).isPresent() ? "no" : "yes"),
              draft,
              Optional.empty());
    }
    stop.fault().ifPresent(fault -> draft.fail(catalogue.host.aborted(listed().call), fault));
    return draft;
  }

  /** Declines all that is left of the driver in hand. */
  private void leaveDriver() {
    while (offer.isPresent()) {
      decline(listed().tests.size());
    }
  }

  /** Declines the offer, and has the worker decline those before a place without asking. */
  private void decline(int end) {
    List<HostedTest> tests = listed().tests;
    String wanted = end < tests.size() ? tests.get(end).offer() : "";
    List<String> answer = new ArrayList<>();
    if (listed().find(offer.orElseThrow().name(), 0).isPresent()) {
      answer.add("no");
      tests.subList(Math.max(0, position), end).stream()
          .map(HostedTest::offer)
          .filter(name -> !name.equals(wanted))
          .forEach(answer::add);
    } else {
      // No other worker knows of it, so it must not be left to one.
      answer.add("yes");
    }
    Draft outside = new Draft();
    arriveOutside(worker.resume(answer, outside, Optional.empty()), outside);
  }

  private void arriveOutside(Worker.Stop stop, Draft outside) {
    arrive(stop);
    stop.fault()
        .ifPresent(
            fault -> {
              lastProblem = fault.problem();
              if (listed().noteFault(fault.problem())) {
                outside.fail(catalogue.host.aborted(listed().call), fault);
              }
            });
    listed().addOutside(outside);
  }

  private void arrive(Worker.Stop stop) {
    offer = stop.offer();
    Stream.concat(stop.declined().stream(), offer.stream())
        .forEach(made -> position = listed().find(made.name(), position).orElse(position));
  }

  private Draft accept(HostedTest test) {
    Draft draft = new Draft();
    TestFiles files = new TestFiles(catalogue.host, worker.folder, test);
    draft.afterEachProcess(files::note);
    Worker.Stop stop = worker.resume(List.of("new"), draft, Optional.of(test));
    // What is offered again at once, or only when a test has been accepted, is a part of that test.
    for (arrive(stop); offer.isPresent() && position == test.position(); arrive(stop)) {
      stop = worker.resume(List.of("yes"), draft, Optional.of(test));
    }
    Optional<Worker.Fault> fault = stop.fault().filter(met -> !listed().hasFault(met.problem()));
    fault.ifPresent(met -> draft.fail(test.name() + ": " + met.headline(), met));
    isBroken = fault.isPresent();
    listed().removeRepeats(draft);
    files.finish(draft);
    return draft;
  }

  /** Lets the driver in hand come to its end, where it may have more to report. */
  void finish() {
    if (!isBroken) {
      leaveDriver();
    }
    worker.dismiss();
  }

  @Override
  public void close() {
    worker.close();
  }
}
