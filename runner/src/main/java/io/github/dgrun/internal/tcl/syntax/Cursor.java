package io.github.dgrun.internal.tcl.syntax;

/** A reading position in a string. */
public final class Cursor {
  private final String text;
  private int position;

  public Cursor(String text) {
    this.text = text;
  }

  public int position() {
    return position;
  }

  public void moveTo(int newPosition) {
    position = newPosition;
  }

  public boolean atEnd() {
    return position >= text.length();
  }

  public char peek() {
    return text.charAt(position);
  }

  public char next() {
    return text.charAt(position++);
  }

  public void skip() {
    position++;
  }

  public boolean sees(String expected) {
    return text.startsWith(expected, position);
  }

  public boolean seesOneOf(String characters) {
    return !atEnd() && characters.indexOf(peek()) >= 0;
  }

  public boolean seesDigit(int radix) {
    return !atEnd() && peek() < 128 && Character.digit(peek(), radix) >= 0;
  }

  /** Moves past {@code expected} if it comes next. */
  public boolean take(String expected) {
    boolean seen = sees(expected);
    if (seen) {
      position += expected.length();
    }
    return seen;
  }

  public void skipAll(String characters) {
    while (seesOneOf(characters)) {
      position++;
    }
  }

  /** Reads up to {@code end}, which is left unread, or else all that is left. */
  public String readUntil(String end) {
    int start = position;
    int found = text.indexOf(end, start);
    position = found < 0 ? text.length() : found;
    return since(start);
  }

  /** Reads digits, stopping before one that would take the number past {@code maxValue}. */
  public int readNumber(int radix, int maxDigits, int maxValue) {
    int value = 0;
    for (int digits = 0; digits < maxDigits && seesDigit(radix); digits++) {
      long longer = (long) value * radix + Character.digit(peek(), radix);
      if (longer > maxValue) {
        break;
      }
      value = (int) longer;
      position++;
    }
    return value;
  }

  public String since(int start) {
    return text.substring(start, position);
  }
}
