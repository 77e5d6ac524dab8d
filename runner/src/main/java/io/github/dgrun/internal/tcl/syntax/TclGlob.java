package io.github.dgrun.internal.tcl.syntax;

import java.util.BitSet;

/** Tcl's {@code string match}: {@code *}, {@code ?}, {@code [a-z]} and backslash. */
public final class TclGlob {
  private TclGlob() {}

  /** Whether the whole text matches. A malformed pattern is no error in Tcl, nor here. */
  public static boolean matches(String pattern, String text) {
    // Following every viable place in the pattern at once keeps the time polynomial.
    BitSet places = new BitSet();
    places.set(0);
    passStars(pattern, places);
    for (int i = 0; i < text.length() && !places.isEmpty(); i++) {
      BitSet next = new BitSet();
      for (int p = places.nextSetBit(0); p >= 0 && p < pattern.length(); ) {
        advance(pattern, p, text.charAt(i), next);
        p = places.nextSetBit(p + 1);
      }
      passStars(pattern, next);
      places = next;
    }
    return places.get(pattern.length());
  }

  private static void passStars(String pattern, BitSet places) {
    for (int p = places.nextSetBit(0); p >= 0; p = places.nextSetBit(p + 1)) {
      if (pattern.startsWith("*", p)) {
        places.set(p + 1);
      }
    }
  }

  private static void advance(String pattern, int place, char c, BitSet next) {
    switch (pattern.charAt(place)) {
      case '*' -> next.set(place);
      case '?' -> next.set(place + 1);
      case '[' -> advanceOverSet(pattern, place + 1, c, next);
      default -> {
        int literal = pattern.charAt(place) == '\\' ? place + 1 : place;
        if (literal < pattern.length() && pattern.charAt(literal) == c) {
          next.set(literal + 1);
        }
      }
    }
  }

  /** A set has no negation and no escapes, and its ranges may run in either direction. */
  private static void advanceOverSet(String pattern, int start, char c, BitSet next) {
    Cursor in = new Cursor(pattern);
    in.moveTo(start);
    while (!in.atEnd() && !in.sees("]")) {
      char first = in.next();
      char last = first;
      if (in.take("-")) {
        if (in.atEnd()) {
          return;
        }
        last = in.next();
      }
      if (Math.min(first, last) <= c && c <= Math.max(first, last)) {
        int close = pattern.indexOf(']', in.position());
        next.set(close < 0 ? pattern.length() : close + 1);
        return;
      }
    }
  }
}
