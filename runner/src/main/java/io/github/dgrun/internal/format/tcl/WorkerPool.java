package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.engine.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each test to the idle worker that is nearest before it, or else to a new one. */
final class WorkerPool implements AutoCloseable {
  private final Catalogue catalogue;
  private final int size;
  private final Set<DriverWalk> all = new HashSet<>();
  private final List<DriverWalk> idle = new ArrayList<>();

  WorkerPool(Catalogue catalogue, int size) {
    this.catalogue = catalogue;
    this.size = size;
  }

  Draft run(HostedTest test) {
    Optional<Draft> draft = takeIdle(test).flatMap(walk -> runOn(walk, test));
    if (draft.isPresent()) {
      return draft.get();
    }
    surplus().ifPresent(this::retire);
    DriverWalk fresh = new DriverWalk(catalogue, test);
    synchronized (this) {
      all.add(fresh);
    }
    return runOn(fresh, test).orElseGet(() -> notReached(test, fresh.lastProblem()));
  }

  private static Draft notReached(HostedTest test, String problem) {
    Draft draft = new Draft();
    draft.fail(
        test.name() + ": its driver did not reach it",
        new Worker.Fault(
            "the driver offered this test when its tests were listed, but not when they were run",
            problem));
    return draft;
  }

  /** What a worker found while the tracer was in its way does not count. */
  private Optional<Draft> runOn(DriverWalk walk, HostedTest test) {
    Optional<Draft> draft = walk.run(test);
    if (walk.isDisturbed()) {
      catalogue.host.stopWatching(catalogue.drivers.get(test.driver()).call);
      discard(walk);
      return Optional.of(run(test));
    }
    synchronized (this) {
      idle.add(walk);
    }
    return draft;
  }

  private synchronized Optional<DriverWalk> takeIdle(HostedTest test) {
    return take(idle.stream().filter(walk -> walk.canReach(test)));
  }

  /** The worker that must make room for a new one. */
  private synchronized Optional<DriverWalk> surplus() {
    return all.size() < size ? Optional.empty() : take(idle.stream());
  }

  private Optional<DriverWalk> take(Stream<DriverWalk> walks) {
    Optional<DriverWalk> furthest = walks.max(Comparator.comparingLong(DriverWalk::progress));
    furthest.ifPresent(idle::remove);
    return furthest;
  }

  private void retire(DriverWalk walk) {
    walk.finish();
    discard(walk);
  }

  private void discard(DriverWalk walk) {
    walk.close();
    synchronized (this) {
      all.remove(walk);
    }
  }

  /** After the last test. */
  void finish(Workers workers) {
    workers.forEach(List.copyOf(idle), this::retire);
  }

  @Override
  public synchronized void close() {
    all.forEach(DriverWalk::close);
  }
}
