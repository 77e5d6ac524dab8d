package io.github.dgrun.testlib;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/**
 * Counts what happens to its values, buffers and streams, makes them fail on demand, and finds
 * leaks.
 *
 * <pre>{@code
 * try (Tracker tracker = new Tracker()) {
 *   List<TrackedValue> list = tracker.values(1, 2, 3, 4);
 *   Collections.sort(list);
 *   verify(tracker.count(Event.COMPARE) == 3);
 *
 *   tracker.failOn(Event.HASH, 2);
 *   verifyThrows(InjectedFailure.class, () -> new HashSet<>(list));
 * }
 * }</pre>
 *
 * <p>A tracker is thread-safe and shares nothing with any other.
 */
public final class Tracker implements AutoCloseable {
  private final Ledger ledger = new Ledger();
  private final Map<Event, Long> counts = new EnumMap<>(Event.class);
  private final Map<Event, Long> failAtCount = new EnumMap<>(Event.class);
  private final TrackingAllocator allocator = new TrackingAllocator(this);
  private OptionalLong eventsUntilFailure = OptionalLong.empty();
  private Optional<InjectedFailure> injected = Optional.empty();
  private long openValues;

  /** Starts with all counts at zero and no failure planned. */
  public Tracker() {}

  /** A value that need not be closed. */
  public TrackedValue value(int number) {
    return new TrackedValue(this, number, 0, TrackedValue.Closing.OPTIONAL);
  }

  /** A value with the given hash code, to make collisions. Give equal numbers equal codes. */
  public TrackedValue value(int number, int hashCode) {
    return new TrackedValue(this, number, hashCode - number, TrackedValue.Closing.OPTIONAL);
  }

  /** A new, modifiable list with a {@link #value} for each number. */
  public List<TrackedValue> values(int... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(this::value)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** A value that is a leak unless it is closed. So is each copy of it. */
  public TrackedValue resource(int number) {
    return new TrackedValue(this, number, 0, TrackedValue.Closing.REQUIRED);
  }

  /** This tracker's allocator. */
  public TrackingAllocator allocator() {
    return allocator;
  }

  /** A new probe, whose streams report their events here and are leaks unless they are closed. */
  public IoProbe io() {
    return new IoProbe(this);
  }

  /** Counts a {@link Event#CHECKPOINT}, which makes a callback of your own a point of failure. */
  public void checkpoint() {
    occur(Event.CHECKPOINT);
  }

  /** How often the event has occurred, failed attempts included. */
  public synchronized long count(Event event) {
    return counts.getOrDefault(event, 0L);
  }

  /** How many values have been made or copied, and not closed. */
  public synchronized long openValues() {
    return openValues;
  }

  /**
   * Makes the {@code nth} occurrence from now throw {@link InjectedFailure}, once; 1 is the next.
   * It replaces an earlier plan for the same event.
   */
  public synchronized void failOn(Event event, long nth) {
    failAtCount.put(event, count(event) + Arguments.atLeast(1, nth, "nth"));
  }

  /** Zeroes the event counts and cancels planned failures. What is open stays open. */
  public synchronized void reset() {
    counts.clear();
    failAtCount.clear();
    eventsUntilFailure = OptionalLong.empty();
  }

  /** Fails on a leak, and on any earlier misuse, even one whose error the subject caught. */
  @Override
  public void close() {
    ledger.verifyClean();
  }

  Ledger ledger() {
    return ledger;
  }

  synchronized void addOpenValues(int change) {
    openValues += change;
  }

  synchronized void failOnAnyEvent(long nth) {
    eventsUntilFailure = OptionalLong.of(nth);
    injected = Optional.empty();
  }

  synchronized Optional<InjectedFailure> injected() {
    return injected;
  }

  synchronized void occur(Event event) {
    long count = counts.merge(event, 1L, Long::sum);
    boolean due = failAtCount.remove(event, count);
    if (eventsUntilFailure.isPresent()) {
      long left = eventsUntilFailure.getAsLong() - 1;
      due |= left == 0;
      eventsUntilFailure = left == 0 ? OptionalLong.empty() : OptionalLong.of(left);
    }
    if (due) {
      InjectedFailure failure = new InjectedFailure(event + " #" + count);
      injected = Optional.of(failure);
      throw failure;
    }
  }
}
