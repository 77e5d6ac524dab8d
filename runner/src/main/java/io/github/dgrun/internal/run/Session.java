package io.github.dgrun.internal.run;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.cache.Cache;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Reports;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.result.Totals;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One run's reports. It sees to it that they are finished however the run ends, and then say so if
 * it was cut short.
 */
public final class Session {
  private final Thread owner = Thread.currentThread();
  private final List<Consumer<Event>> listeners;
  private final OutputFolder output;
  private final Shutdown shutdown;
  private final Totals totals = new Totals();

  /** Bounded, so that slow reports hold up the workers instead of filling the heap. */
  private final BlockingQueue<Event> queue = new ArrayBlockingQueue<>(256);

  private Session(List<Consumer<Event>> listeners, OutputFolder output, Shutdown shutdown) {
    this.shutdown = shutdown;
    this.listeners = listeners;
    this.output = output;
  }

  /** Holds the output folder, opens the reports, does the work on this thread, and ends them. */
  public static Outcome run(Event.RunStarted run, Frontend frontend, Consumer<Session> work) {
    return run(run, () -> Reports.open(run, frontend), work);
  }

  /** The same with other reports, which are opened once the folder is held. */
  static Outcome run(
      Event.RunStarted run, Supplier<List<Consumer<Event>>> reports, Consumer<Session> work) {
    try (Shutdown shutdown = new Shutdown();
        OutputFolder output = OutputFolder.open(run.output())) {
      return new Session(reports.get(), output, shutdown).complete(run, work);
    }
  }

  private Outcome complete(Event.RunStarted run, Consumer<Session> work) {
    Optional<String> cutShort = Optional.empty();
    try {
      post(run);
      work.accept(this);
    } catch (CancellationException e) {
      cutShort = Optional.of("it was interrupted");
    } catch (CannotRunException e) {
      cutShort = Optional.of(String.valueOf(e.getMessage()));
    }
    drain();
    Event.RunFinished finished = new Event.RunFinished(totals, cutShort);
    post(finished);
    return Outcome.of(finished);
  }

  /** A folder for working files, deleted after the run. */
  public Path scratch() {
    return output.scratch();
  }

  public Cache cache() {
    return output.cache();
  }

  /** The totals so far, for the thread that owns the run. */
  public Totals totals() {
    return totals;
  }

  /** Passes an event to the reports. Any thread may call this. */
  public void post(Event event) {
    if (Thread.currentThread().equals(owner)) {
      drain();
      dispatch(event);
      return;
    }
    try {
      queue.put(event);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** Reports the workers' events, waiting a moment for one. Only the owner calls this. */
  void pump() {
    try {
      Event event = queue.poll(200, TimeUnit.MILLISECONDS);
      dispatch(event == null ? new Event.Tick() : event);
    } catch (InterruptedException e) {
      throw new CancellationException();
    }
    if (shutdown.isAsked()) {
      throw new CancellationException();
    }
  }

  /** Makes {@link #pump} return at once. */
  void wake() {
    queue.offer(new Event.Tick());
  }

  void drain() {
    for (Event event; (event = queue.poll()) != null; ) {
      dispatch(event);
    }
  }

  private void dispatch(Event event) {
    if (event instanceof Event.TestFinished finished) {
      totals.add(finished.report());
    } else if (event instanceof Event.Sharded) {
      totals.markAsShard();
    }
    listeners.forEach(listener -> listener.accept(event));
  }
}
