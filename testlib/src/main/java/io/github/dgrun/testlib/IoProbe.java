package io.github.dgrun.testlib;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Wraps streams, readers, writers and channels so that they fail or transfer little at a time, and
 * checks how they are used.
 *
 * <pre>{@code
 * IoProbe probe = new IoProbe().inChunksOf(1).failingAfter(3);
 * InputStream in = probe.input(new ByteArrayInputStream(new byte[10]));
 * verifyThrows(IOException.class, () -> loadAndClose(in));
 * probe.verifyClosed();
 * }</pre>
 *
 * <p>A unit is a byte, or a {@code char} for readers and writers. Faults and counts cover all of a
 * probe's wrappers together; use two probes for two independent streams.
 *
 * <p>Both sides are held to their contract. The caller must not pass a range outside its array, nor
 * read or write after closing. The wrapped object must return a count that is possible. A breach
 * throws {@link AssertionError} at once, and again from each {@code verify} method in case the
 * subject swallowed it.
 */
public final class IoProbe {
  private final Tracker tracker;
  private final List<IoGate> gates = new ArrayList<>();
  private long limit = Long.MAX_VALUE;
  private int chunk = Integer.MAX_VALUE;
  private final Set<Event> alwaysFailing = new HashSet<>();
  private long transferred;

  /** A probe with no faults. {@link Tracker#io} gives one that reports to a tracker. */
  public IoProbe() {
    this(new Tracker());
  }

  IoProbe(Tracker tracker) {
    this.tracker = tracker;
  }

  /**
   * Lets this many units pass in all, after which each read or write throws {@link IOException}. A
   * write to a stream or writer that crosses the limit delivers the part that fits and then throws.
   */
  public synchronized IoProbe failingAfter(long units) {
    limit = Arguments.atLeast(0, units, "the number of units");
    return this;
  }

  /**
   * Makes each read, skip and channel write handle at most this many units. Streams and writers
   * cannot write short, so they pass the data on in pieces of this size.
   */
  public synchronized IoProbe inChunksOf(int units) {
    chunk = (int) Arguments.atLeast(1, units, "the size of a chunk");
    return this;
  }

  /** Makes each flush throw {@link IOException}. */
  public synchronized IoProbe failingOnFlush() {
    alwaysFailing.add(Event.FLUSH);
    return this;
  }

  /** Makes closing throw {@link IOException}, after the wrapped object was closed. */
  public synchronized IoProbe failingOnClose() {
    alwaysFailing.add(Event.CLOSE);
    return this;
  }

  /** Wraps an input stream. The wrapper does not support {@code mark}. */
  public InputStream input(InputStream source) {
    return new ProbedStreams.Input(gate("InputStream"), source);
  }

  /** Wraps an output stream. */
  public OutputStream output(OutputStream target) {
    return new ProbedStreams.Output(gate("OutputStream"), target);
  }

  /** Wraps a reader. The wrapper does not support {@code mark}. */
  public Reader reader(Reader source) {
    return new ProbedStreams.CharInput(gate("Reader"), source);
  }

  /** Wraps a writer. */
  public Writer writer(Writer target) {
    return new ProbedStreams.CharOutput(gate("Writer"), target);
  }

  /** Wraps a channel for reading. */
  public ReadableByteChannel readable(ReadableByteChannel source) {
    return new ProbedChannels.Source(gate("ReadableByteChannel"), source);
  }

  /** Wraps a channel for writing. */
  public WritableByteChannel writable(WritableByteChannel target) {
    return new ProbedChannels.Sink(gate("WritableByteChannel"), target);
  }

  /** The units read, skipped and written so far. */
  public synchronized long transferred() {
    return transferred;
  }

  /** Fails unless each wrapper was closed. */
  public void verifyClosed() {
    verifyEach(IoGate::isClosed, "was never closed");
  }

  /** Fails if a wrapper was closed, for a subject that only borrows it. */
  public void verifyOpen() {
    verifyEach(gate -> !gate.isClosed(), "was closed, but should have been left open");
  }

  /** Fails unless each output stream and writer was flushed or closed after its last write. */
  public void verifyFlushed() {
    verifyEach(IoGate::isFlushed, "was not flushed after its last write");
  }

  private synchronized void verifyEach(Predicate<IoGate> good, String complaint) {
    tracker.ledger().verifyNoMisuse();
    if (gates.isEmpty()) {
      throw new AssertionError("this probe has wrapped nothing, so there is nothing to verify");
    }
    for (IoGate gate : gates) {
      if (!good.test(gate)) {
        throw new AssertionError(gate + " " + complaint);
      }
    }
  }

  private synchronized IoGate gate(String kind) {
    IoGate gate = new IoGate(this, tracker.ledger(), kind);
    gates.add(gate);
    return gate;
  }

  /** How many of the wanted units may pass now; at least one. */
  synchronized int allowance(int wanted) throws IOException {
    if (transferred >= limit) {
      throw asIoException(new InjectedFailure("the limit of " + limit + " units"));
    }
    return (int) Math.min(Math.min(wanted, chunk), limit - transferred);
  }

  synchronized int chunk() {
    return chunk;
  }

  synchronized void addTransferred(int units) {
    transferred += units;
  }

  synchronized void occur(Event event) throws IOException {
    try {
      tracker.occur(event);
    } catch (InjectedFailure failure) {
      throw asIoException(failure);
    }
    if (alwaysFailing.contains(event)) {
      throw asIoException(new InjectedFailure(event.name()));
    }
  }

  private static IOException asIoException(InjectedFailure failure) {
    return new IOException("injected failure: " + failure.getMessage(), failure);
  }
}
