package io.github.dgrun.internal.format.tcl;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a worker has said since it last asked: lists of words, between the separators of ASCII.
 *
 * @param printed what the suite's Tcl wrote to standard output or error meanwhile
 * @param all the last is the question
 */
record Messages(String printed, List<List<String>> all) {
  private static final char FRAME = 0x1d;
  private static final char ESCAPE = 0x1b;

  static Messages parse(String text) {
    int end = text.lastIndexOf(FRAME);
    int start = text.lastIndexOf(FRAME, end - 1);
    if (start < 0) {
      return new Messages(text, List.of());
    }
    return new Messages(
        text.substring(0, start),
        Stream.of(text.substring(start + 1, end).split("\u001e", -1))
            .map(
                message -> Stream.of(message.split("\u001f", -1)).map(Messages::unescaped).toList())
            .toList());
  }

  private static String unescaped(String word) {
    return word.indexOf(ESCAPE) < 0
        ? word
        : word.replace(ESCAPE + "1", "\u001d")
            .replace(ESCAPE + "2", "\u001e")
            .replace(ESCAPE + "3", "\u001f")
            .replace(ESCAPE + "0", "" + ESCAPE);
  }
}
