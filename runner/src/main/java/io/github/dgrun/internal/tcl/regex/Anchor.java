package io.github.dgrun.internal.tcl.regex;

/** A condition on a position, which matches no characters. */
enum Anchor {
  /** {@code \A}. */
  SEARCH_START,
  /** {@code ^}. */
  TEXT_START,
  /** {@code ^} in a newline-sensitive pattern. */
  LINE_START,
  TEXT_END,
  LINE_END,
  WORD_START,
  WORD_END,
  WORD_EDGE,
  NOT_WORD_EDGE;

  boolean holds(Neighbour before, Neighbour after) {
    boolean wordBefore = before == Neighbour.WORD;
    boolean wordAfter = after == Neighbour.WORD;
    return switch (this) {
      case SEARCH_START -> before == Neighbour.EDGE || before == Neighbour.CUT;
      case TEXT_START -> before == Neighbour.EDGE;
      case LINE_START -> before == Neighbour.EDGE || before == Neighbour.NEWLINE;
      case TEXT_END -> after == Neighbour.EDGE;
      case LINE_END -> after == Neighbour.EDGE || after == Neighbour.NEWLINE;
      case WORD_START -> !wordBefore && wordAfter;
      case WORD_END -> wordBefore && !wordAfter;
      case WORD_EDGE -> wordBefore != wordAfter;
      case NOT_WORD_EDGE -> wordBefore == wordAfter;
    };
  }
}
