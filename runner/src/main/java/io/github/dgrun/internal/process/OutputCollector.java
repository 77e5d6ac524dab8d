package io.github.dgrun.internal.process;

import io.github.dgrun.internal.base.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;

/** Gathers output whole up to a limit, and past it only the head and the tail. */
public final class OutputCollector {
  private static final int CHUNK_SIZE = 64 << 10;

  private final int limit;
  private final Deque<byte[]> chunks = new ArrayDeque<>();
  private final AtomicLong reads = new AtomicLong();
  private byte[] head = new byte[0];
  private long total;
  private int held;

  OutputCollector(int limit) {
    this.limit = Math.max(limit, 2 * Output.END_SIZE);
  }

  /** The output that a process left in a file. */
  public static Output read(Path file, int limit) throws IOException {
    OutputCollector collector = new OutputCollector(limit);
    try (InputStream in = Files.newInputStream(file)) {
      collector.drain(in);
    }
    return collector.output();
  }

  void drain(InputStream in) throws IOException {
    byte[] buffer = new byte[CHUNK_SIZE];
    reads.incrementAndGet();
    for (int size; (size = in.read(buffer)) >= 0; reads.incrementAndGet()) {
      add(Arrays.copyOf(buffer, size));
    }
  }

  /** How many reads have begun. */
  long reads() {
    return reads.get();
  }

  synchronized void add(byte[] chunk) {
    chunks.add(chunk);
    total += chunk.length;
    held += chunk.length;
    if (total <= limit) {
      return;
    }
    if (head.length == 0) {
      head = joined(0, Output.END_SIZE);
    }
    while (held - chunks.getFirst().length >= Output.END_SIZE) {
      held -= chunks.removeFirst().length;
    }
  }

  synchronized Output output() {
    if (total <= limit) {
      byte[] all = joined(0, held);
      // Let go of the chunks first: 64 MiB must be decoded in a small heap.
      chunks.clear();
      held = 0;
      return Output.of(Text.decode(all));
    }
    String tail = Text.decode(joined(held - Output.END_SIZE, Output.END_SIZE));
    return new Output(Text.decode(head) + Output.gap(total - 2L * Output.END_SIZE) + tail, false);
  }

  private byte[] joined(int from, int size) {
    byte[] bytes = new byte[size];
    int start = -from;
    for (byte[] chunk : chunks) {
      int skipped = Math.max(0, -start);
      int length = Math.min(chunk.length, size - start) - skipped;
      if (length > 0) {
        System.arraycopy(chunk, skipped, bytes, start + skipped, length);
      }
      start += chunk.length;
    }
    return bytes;
  }
}
