package io.github.dgrun.testlib;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An {@code int} whose copies, assignments, comparisons, hashes and closing a {@link Tracker}
 * counts and can make fail.
 *
 * <pre>{@code
 * TrackedValue original = tracker.value(7);
 * tracker.failOn(Event.COPY, 2);
 * original.copy();
 * verifyThrows(InjectedFailure.class, original::copy);
 * }</pre>
 *
 * <p>A copy or assignment that fails changes nothing. Any use of a closed value but {@link
 * #toString} and {@link #isClosed} is a misuse.
 */
public final class TrackedValue implements Comparable<TrackedValue>, AutoCloseable {
  enum Closing {
    OPTIONAL,
    REQUIRED
  }

  private final Tracker tracker;
  private final Closing closing;
  private final Optional<Ledger.Entry> entry;
  private volatile int number;
  private volatile int hashOffset;
  private volatile @Nullable String closedAt;

  TrackedValue(Tracker tracker, int number, int hashOffset, Closing closing) {
    this.tracker = tracker;
    this.number = number;
    this.hashOffset = hashOffset;
    this.closing = closing;
    entry =
        closing == Closing.REQUIRED
            ? Optional.of(tracker.ledger().hold("value " + number))
            : Optional.empty();
    tracker.addOpenValues(1);
  }

  /** The number. Reading it is no event. */
  public int get() {
    if (closedAt != null) {
      throw tracker.ledger().misuse("value " + number + " used after it was closed at " + closedAt);
    }
    return number;
  }

  /** A new value with the same number. */
  public TrackedValue copy() {
    return new TrackedValue(tracker, numberAfter(Event.COPY), hashOffset, closing);
  }

  /** Takes the other value's number. */
  public void assign(TrackedValue other) {
    int assigned = other.get();
    numberAfter(Event.ASSIGN);
    number = assigned;
    hashOffset = other.hashOffset;
  }

  /** Whether {@link #close} was called. */
  public boolean isClosed() {
    return closedAt != null;
  }

  /** Closes the value. A second call is a misuse. */
  @Override
  public synchronized void close() {
    if (closedAt != null) {
      throw tracker.ledger().misuse("value " + number + " closed twice, first at " + closedAt);
    }
    closedAt = Callers.place();
    entry.ifPresent(Ledger.Entry::release);
    tracker.addOpenValues(-1);
    tracker.occur(Event.CLOSE);
  }

  @Override
  public int compareTo(TrackedValue other) {
    return Integer.compare(numberAfter(Event.COMPARE), other.get());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    int mine = numberAfter(Event.EQUALS);
    return other instanceof TrackedValue value && mine == value.get();
  }

  @Override
  public int hashCode() {
    return numberAfter(Event.HASH) + hashOffset;
  }

  /** The number in decimal. It is no event, so messages and debuggers disturb no count. */
  @Override
  public String toString() {
    return Integer.toString(number);
  }

  private int numberAfter(Event event) {
    int current = get();
    tracker.occur(event);
    return current;
  }
}
