package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.ExactText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Gathers output whole up to a limit, and past it only the head, the tail, and the first lines of
 * the sanitizers' reports between them.
 */
public final class OutputCollector {
  static final int CHUNK_SIZE = 64 << 10;

  private static final int MAX_REPORTS = 8;
  private static final int MAX_LINE = 4 << 10;

  private final int limit;
  private final Deque<byte[]> chunks = new ArrayDeque<>();
  private byte[] head = new byte[0];
  private final Set<String> reports = new LinkedHashSet<>();
  private String unfinishedLine = "";
  private long total;
  private int held;

  OutputCollector(int limit) {
    this.limit = Math.max(limit, 2 * Output.END_SIZE);
  }

  /** The output that a process left in a file. */
  public static Output read(Path file, int limit) throws IOException {
    OutputCollector collector = new OutputCollector(limit);
    try (InputStream in = Files.newInputStream(file)) {
      for (byte[] chunk = in.readNBytes(CHUNK_SIZE);
          chunk.length > 0;
          chunk = in.readNBytes(CHUNK_SIZE)) {
        collector.add(chunk);
      }
    }
    return collector.output();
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
      byte[] dropped = chunks.removeFirst();
      held -= dropped.length;
      keepReports(dropped);
    }
  }

  private void keepReports(byte[] dropped) {
    String text = unfinishedLine + new String(dropped, StandardCharsets.ISO_8859_1);
    int lastLine = text.lastIndexOf('\n') + 1;
    unfinishedLine = text.substring(Math.max(lastLine, text.length() - MAX_LINE));
    SanitizerReports.in(text.substring(0, lastLine > 0 ? lastLine : text.length()))
        .takeWhile(line -> reports.size() < MAX_REPORTS)
        .map(line -> line.substring(Math.max(0, line.length() - MAX_LINE)))
        .forEach(line -> reports.add(ExactText.of(line.getBytes(StandardCharsets.ISO_8859_1))));
  }

  synchronized Output output() {
    if (total <= limit) {
      byte[] all = joined(0, held);
      // Let go of the chunks first: 64 MiB must be decoded in a small heap.
      chunks.clear();
      held = 0;
      return Output.of(ExactText.of(all));
    }
    String tail = ExactText.of(joined(held - Output.END_SIZE, Output.END_SIZE));
    keepReports(joined(0, held));
    String start = ExactText.of(head);
    String between =
        reports.stream()
            .filter(line -> !start.contains(line) && !tail.contains(line))
            .map(line -> line + "\n")
            .collect(Collectors.joining());
    return new Output(start + Output.gap(total - 2L * Output.END_SIZE) + between + tail, false);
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
