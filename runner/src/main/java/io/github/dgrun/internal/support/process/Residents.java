package io.github.dgrun.internal.support.process;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Starts {@link Resident}s as they are needed, and replaces those that are spent. */
public final class Residents implements AutoCloseable {
  private final Supplier<Command> command;
  private final int requestsAtOnce;
  private final Deque<Resident> withRoom = new ArrayDeque<>();
  private final Map<Resident, Integer> busy = new HashMap<>();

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
    while (!withRoom.isEmpty() && !withRoom.getFirst().isUsable()) {
      retireIfIdle(withRoom.removeFirst());
    }
    if (withRoom.isEmpty()) {
      withRoom.add(new Resident(command.get()));
    }
    Resident resident = withRoom.getFirst();
    if (busy.merge(resident, 1, Integer::sum) == requestsAtOnce) {
      withRoom.removeFirst();
    }
    return resident;
  }

  private synchronized void release(Resident resident) {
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
