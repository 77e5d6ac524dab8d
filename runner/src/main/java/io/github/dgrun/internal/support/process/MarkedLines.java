package io.github.dgrun.internal.support.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.function.Consumer;

/** Splits a stream into plain output and the lines that follow a mark. */
final class MarkedLines {
  private final String mark;
  private final Consumer<byte[]> output;
  private final Consumer<String> line;

  /** What has come and may be the start of a marked line. */
  private String held = "";

  /** The mark must be ASCII, and its first character must occur in it only once. */
  MarkedLines(String mark, Consumer<byte[]> output, Consumer<String> line) {
    this.mark = mark;
    this.output = output;
    this.line = line;
  }

  synchronized void add(byte[] chunk) {
    held = pass(held + new String(chunk, ISO_8859_1));
  }

  synchronized void end() {
    emit(held);
  }

  /** Passes on all that is certain, and returns the rest. */
  private String pass(String text) {
    int from = 0;
    for (int start; (start = text.indexOf(mark, from)) >= 0; ) {
      emit(text.substring(from, start));
      int end = text.indexOf('\n', start);
      if (end < 0) {
        return text.substring(start);
      }
      line.accept(text.substring(start + mark.length(), end));
      from = end + 1;
    }
    int last = text.lastIndexOf(mark.charAt(0));
    int certain = last >= from && mark.startsWith(text.substring(last)) ? last : text.length();
    emit(text.substring(from, certain));
    return text.substring(certain);
  }

  private void emit(String text) {
    if (!text.isEmpty()) {
      output.accept(text.getBytes(ISO_8859_1));
    }
  }
}
