package io.github.dgrun.internal.support.process;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Starts {@link Resident}s as they are needed, and replaces those that are spent. */
public final class Residents implements AutoCloseable {
  /**
   * A JVM's first answer costs as much as dozens of later ones. So another is started only when
   * requests have waited this long, in all, since the last start.
   */
  private static final long PATIENCE_NANOS = Duration.ofSeconds(1).toNanos();

  private static final long LOOK_MILLIS = 20;

  private final Supplier<Command> command;
  private final int requestsAtOnce;
  private final Deque<Resident> withRoom = new ArrayDeque<>();
  private final Map<Resident, Integer> busy = new HashMap<>();
  private long waited;

  /**
   * Starts nothing yet.
   *
   * @param requestsAtOnce how many requests one process may be working on
   */
  public Residents(Supplier<Command> command, int requestsAtOnce) {
    this.command = command;
    this.requestsAtOnce = requestsAtOnce;
  }

  /** Puts one request to a process that serves no other. */
  public static Resident.Reply askOnce(Command command, List<String> words) {
    try (Residents own = new Residents(() -> command, 1)) {
      return own.ask(words, command.timeout(), Output.LIMIT_BYTES);
    }
  }

  public Resident.Reply ask(List<String> words, Duration timeout, int outputLimit) {
    return ask(words, timeout, outputLimit, id -> {}, server -> {});
  }

  /**
   * The same, with a look at the process that serves.
   *
   * @param atTimeLimit is given its id while it still runs
   * @param afterwards is given its command, before it takes another request
   */
  public Resident.Reply ask(
      List<String> words,
      Duration timeout,
      int outputLimit,
      LongConsumer atTimeLimit,
      Consumer<Command> afterwards) {
    Resident resident = take();
    try {
      Resident.Reply reply = resident.ask(words, timeout, outputLimit, atTimeLimit);
      afterwards.accept(resident.command());
      return reply;
    } finally {
      release(resident);
    }
  }

  /** Starts the first process, so that it is ready by the time of the first request. */
  public synchronized void startEarly() {
    if (busy.isEmpty()) {
      release(take());
    }
  }

  /** Gives no further request to the process that has this command. */
  public synchronized void retire(Command server) {
    busy.keySet().stream().filter(one -> one.command().equals(server)).forEach(Resident::close);
  }

  private synchronized Resident take() {
    while (!hasRoom() && !busy.isEmpty() && waited < PATIENCE_NANOS) {
      awaitRelease();
    }
    if (withRoom.isEmpty()) {
      withRoom.add(new Resident(command.get()));
      waited = 0;
    }
    Resident resident = withRoom.getFirst();
    if (busy.merge(resident, 1, Integer::sum) == requestsAtOnce) {
      withRoom.removeFirst();
    }
    return resident;
  }

  private boolean hasRoom() {
    while (!withRoom.isEmpty() && !withRoom.getFirst().isUsable()) {
      retireIfIdle(withRoom.removeFirst());
    }
    return !withRoom.isEmpty();
  }

  @SuppressWarnings("WaitNotInLoop") // Its caller has the loop.
  private void awaitRelease() {
    long start = System.nanoTime();
    try {
      wait(LOOK_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    waited += System.nanoTime() - start;
  }

  private synchronized void release(Resident resident) {
    notifyAll();
    busy.computeIfPresent(resident, (key, count) -> count - 1);
    withRoom.remove(resident);
    if (resident.isUsable()) {
      // The one used last is the warmest.
      withRoom.addFirst(resident);
    } else {
      retireIfIdle(resident);
    }
  }

  private void retireIfIdle(Resident resident) {
    if (busy.remove(resident, 0)) {
      resident.close();
    }
  }

  @Override
  public synchronized void close() {
    new ArrayList<>(busy.keySet()).forEach(Resident::close);
    busy.clear();
    withRoom.clear();
  }
}
