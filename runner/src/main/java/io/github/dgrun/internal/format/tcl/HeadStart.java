package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.support.Once;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A worker that enters the first driver on a spare core, while another lists the tests. */
final class HeadStart implements AutoCloseable {
  /** A worker at the driver's first offer or its end, and what it did on the way. */
  record Entered(Worker worker, Worker.Stop stop, Draft outside) {}

  private final DriverCall driver;
  private final boolean watched;
  private final Once<Entered> entered;
  private final Thread thread;

  /** Until a walk has taken it over. */
  private volatile @Nullable Worker spare;

  HeadStart(Host host, DriverCall driver) {
    this.driver = driver;
    watched = host.watches(driver);
    entered = new Once<>(() -> enter(host));
    thread = new Thread(entered::start, "dgrun-head-start");
    thread.setDaemon(true);
    thread.start();
  }

  private Entered enter(Host host) {
    Worker worker = new Worker(host, Worker.Job.FILES, watched);
    spare = worker;
    Draft outside = new Draft();
    return new Entered(worker, worker.start(driver, "", outside, Optional.empty()), outside);
  }

  /** Waits for the worker, if it is the kind that is wanted. Then it is the caller's to close. */
  Optional<Entered> take(DriverCall first, boolean toBeWatched) {
    if (!driver.equals(first) || watched != toBeWatched) {
      return Optional.empty();
    }
    Entered ready = entered.get();
    spare = null;
    return Optional.of(ready);
  }

  @Override
  public void close() {
    thread.interrupt();
    boolean interrupted = Thread.interrupted();
    try {
      thread.join();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    Optional.ofNullable(spare).ifPresent(Worker::close);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
