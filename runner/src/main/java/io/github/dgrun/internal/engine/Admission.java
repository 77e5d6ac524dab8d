package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Demand;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;

/**
 * Starts each piece of work when its {@link Demand} can be met. One whose name is taken is put
 * aside, so that its worker goes on to others.
 */
final class Admission {
  /** Another process does not tell when it gives a name up. */
  private static final long POLL_MILLIS = 25;

  private record Admitted(int jobs, Runnable work, NamedLocks locks) {}

  private final int jobs;
  private final Semaphore free;
  private final Map<Demand, Queue<Runnable>> aside = new LinkedHashMap<>();

  Admission(int jobs) {
    this.jobs = jobs;
    free = new Semaphore(jobs, true);
  }

  /** Does this work if it may start, and then whatever else has become free to. */
  void offer(Demand demand, Runnable work) {
    if (demand.exclusive().isEmpty()) {
      run(demand.jobs(), work);
    } else {
      putAside(demand, work);
    }
    runFree();
  }

  /** Returns when nothing that was put aside is still to start. */
  void finish() {
    for (runFree(); !isEmpty(); runFree()) {
      try {
        Thread.sleep(POLL_MILLIS);
      } catch (InterruptedException e) {
        throw cancelled();
      }
    }
  }

  synchronized boolean isEmpty() {
    return aside.isEmpty();
  }

  private synchronized void putAside(Demand demand, Runnable work) {
    aside.computeIfAbsent(demand, key -> new ArrayDeque<>()).add(work);
  }

  private void runFree() {
    for (Optional<Admitted> next = next(); next.isPresent(); next = next()) {
      try {
        run(next.get().jobs(), next.get().work());
      } finally {
        next.get().locks().release();
      }
    }
  }

  private synchronized Optional<Admitted> next() {
    for (Map.Entry<Demand, Queue<Runnable>> waiting : aside.entrySet()) {
      Optional<NamedLocks> locks = NamedLocks.tryAll(waiting.getKey().exclusive());
      if (locks.isPresent()) {
        Admitted admitted =
            new Admitted(waiting.getKey().jobs(), waiting.getValue().remove(), locks.get());
        aside.values().removeIf(Queue::isEmpty);
        return Optional.of(admitted);
      }
    }
    return Optional.empty();
  }

  /** Work that wants more jobs than the run has takes them all. */
  private void run(int wanted, Runnable work) {
    int taken = Math.min(wanted, jobs);
    try {
      free.acquire(taken);
    } catch (InterruptedException e) {
      throw cancelled();
    }
    try {
      work.run();
    } finally {
      free.release(taken);
    }
  }

  private static CancellationException cancelled() {
    Thread.currentThread().interrupt();
    return new CancellationException();
  }
}
