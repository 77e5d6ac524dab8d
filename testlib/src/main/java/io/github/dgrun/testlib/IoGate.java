package io.github.dgrun.testlib;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The faults and checks of one wrapper, which are the same for bytes, chars and channels. */
final class IoGate {
  /** Moves at most {@code length} units, and returns how many it moved, or -1 at the end. */
  interface Transfer {
    int move(int length) throws IOException;
  }

  /** Writes all of a range. */
  interface RangeWrite {
    void write(int offset, int length) throws IOException;
  }

  private final IoProbe probe;
  private final Ledger ledger;
  private final Ledger.Entry entry;
  private volatile @Nullable String closedAt;
  private volatile boolean flushed = true;

  IoGate(IoProbe probe, Ledger ledger, String kind) {
    this.probe = probe;
    this.ledger = ledger;
    entry = ledger.hold(kind);
  }

  /** A read from a stream or reader, which must block until it has at least one unit. */
  int read(int capacity, int offset, int length, Transfer source) throws IOException {
    checkRange("read", capacity, offset, length);
    int count = transfer(Event.READ, length, source);
    if (count == 0 && length > 0) {
      throw breach("the wrapped read returned 0, but must return at least one unit or -1");
    }
    return count;
  }

  int transfer(Event event, int length, Transfer wrapped) throws IOException {
    String verb = event.name().toLowerCase(Locale.ROOT);
    checkOpen(verb);
    if (length == 0) {
      return 0;
    }
    probe.occur(event);
    int allowed = probe.allowance(length);
    int count = wrapped.move(allowed);
    if (count > allowed || count < (event == Event.READ ? -1 : 0)) {
      throw breach("the wrapped " + verb + " returned " + count + " when asked for " + allowed);
    }
    probe.addTransferred(Math.max(count, 0));
    return count;
  }

  void write(int capacity, int offset, int length, RangeWrite target) throws IOException {
    checkRange("write", capacity, offset, length);
    checkOpen("write");
    if (length > 0) {
      probe.occur(Event.WRITE);
    }
    int done = 0;
    while (done < length) {
      int piece = probe.allowance(length - done);
      flushed = false;
      target.write(offset + done, piece);
      probe.addTransferred(piece);
      done += piece;
    }
  }

  void flush(Flushable target) throws IOException {
    // The JDK's own filters flush again when they are closed twice, so this is no breach.
    if (!isClosed()) {
      probe.occur(Event.FLUSH);
      target.flush();
      flushed = true;
    }
  }

  void close(Closeable wrapped) throws IOException {
    synchronized (this) {
      if (isClosed()) {
        return;
      }
      closedAt = Callers.place();
    }
    entry.release();
    flushed = true;
    wrapped.close();
    probe.occur(Event.CLOSE);
  }

  int withinOneRead(int units) {
    return Math.min(units, probe.chunk());
  }

  boolean isClosed() {
    return closedAt != null;
  }

  boolean isFlushed() {
    return flushed;
  }

  void checkOpen(String use) {
    if (isClosed()) {
      throw breach(use + " after it was closed at " + closedAt);
    }
  }

  AssertionError breach(String what) {
    return ledger.misuse(entry + ": " + what);
  }

  private void checkRange(String use, int capacity, int offset, int length) {
    if (offset < 0 || length < 0 || length > capacity - offset) {
      throw breach(
          use + " with offset " + offset + " and length " + length + " in an array of " + capacity);
    }
  }

  @Override
  public String toString() {
    return entry.toString();
  }
}
