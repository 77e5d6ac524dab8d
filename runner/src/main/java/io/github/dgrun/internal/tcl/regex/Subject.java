package io.github.dgrun.internal.tcl.regex;

/** The text of one search, which as in Tcl sees nothing before {@code from}, and its budget. */
record Subject(String text, int from, Budget budget) {
  Neighbour before(int position) {
    if (position > from) {
      return Neighbour.of(text.charAt(position - 1));
    }
    return from == 0 || text.charAt(from - 1) == '\n' ? Neighbour.EDGE : Neighbour.CUT;
  }

  Neighbour after(int position) {
    return position < text.length() ? Neighbour.of(text.charAt(position)) : Neighbour.EDGE;
  }
}
