package io.github.dgrun.internal.support.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/**
 * Splits a stream into plain output and the lines that follow a mark.
 *
 * @param mark ASCII, whose first character occurs in it only once
 */
record MarkedLines(String mark, Consumer<byte[]> output, Consumer<String> line) {
  void read(InputStream in) throws IOException {
    byte[] buffer = new byte[64 << 10];
    String held = "";
    for (int size; (size = in.read(buffer)) >= 0; ) {
      held = pass(held + new String(buffer, 0, size, ISO_8859_1));
    }
    emit(held);
  }

  /** PassList on all that is certain, and returns what may be the start of a marked line. */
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
