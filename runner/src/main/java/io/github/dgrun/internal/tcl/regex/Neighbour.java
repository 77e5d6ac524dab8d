package io.github.dgrun.internal.tcl.regex;

/** What lies on one side of a position in the text: all that an {@link Anchor} needs to know. */
enum Neighbour {
  /** The start or end of the text. */
  EDGE,
  /** The start of a search that begins within a line. Tcl does not look behind it. */
  CUT,
  NEWLINE,
  WORD,
  OTHER;

  static Neighbour of(char c) {
    if (c == '\n') {
      return NEWLINE;
    }
    return CharClass.WORD.contains(c) ? WORD : OTHER;
  }
}
