package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.target.Variation;
import io.github.dgrun.internal.toolchain.Shortcuts;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.nio.file.Path;
import java.util.ArrayList;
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
    this.listeners = new ArrayList<>(listeners);
    this.output = output;
  }

  /** Holds the output folder, opens the reports, does the work on this thread, and ends them. */
  public static Outcome run(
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

  /** Adds a listener for the rest of the run. Only the owner calls this. */
  public void listen(Consumer<Event> listener) {
    listeners.add(listener);
  }

  /** What the toolchains of a pass work with, in a scratch folder of this name. */
  public ToolchainContext context(
      String folder, Profile profile, Path suite, Variation variation, Shortcuts shortcuts) {
    return new ToolchainContext(
        profile,
        suite,
        variation,
        output.scratch().resolve(folder),
        shortcuts,
        output.cache(),
        this::post);
  }

  /** A folder that is deleted after the run. */
  public Path scratch() {
    return output.scratch();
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
