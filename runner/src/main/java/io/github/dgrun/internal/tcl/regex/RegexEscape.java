package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.syntax.Backslash;
import io.github.dgrun.internal.tcl.syntax.Cursor;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;

/** What a backslash starts in an advanced pattern. */
sealed interface RegexEscape {
  /** A code point. */
  record Literal(int value) implements RegexEscape {}

  record Shorthand(CharClass name, boolean negated) implements RegexEscape {}

  record Position(Anchor anchor) implements RegexEscape {}

  record Reference(int group) implements RegexEscape {}

  /** Reads from after the backslash. */
  static RegexEscape read(Cursor in, int groupsSoFar) {
    if (in.seesDigit(10)) {
      return number(in, groupsSoFar);
    }
    char c = escapedCharacter(in);
    return switch (c) {
      case 'a', 'b', 'f', 'n', 'r', 't', 'v' -> new Literal(Backslash.control(c));
      case 'B' -> new Literal('\\');
      case 'e' -> new Literal(0x1b);
      case 'c' -> new Literal(escapedCharacter(in) & 0x1f);
      case 'x', 'u', 'U' -> hexadecimal(in, c);
      case 'd', 'D' -> new Shorthand(CharClass.DIGIT, c == 'D');
      case 's', 'S' -> new Shorthand(CharClass.SPACE, c == 'S');
      case 'w', 'W' -> new Shorthand(CharClass.WORD, c == 'W');
      case 'A' -> new Position(Anchor.SEARCH_START);
      case 'Z' -> new Position(Anchor.TEXT_END);
      case 'm' -> new Position(Anchor.WORD_START);
      case 'M' -> new Position(Anchor.WORD_END);
      case 'y' -> new Position(Anchor.WORD_EDGE);
      case 'Y' -> new Position(Anchor.NOT_WORD_EDGE);
      default -> {
        if (Character.isLetterOrDigit(c)) {
          throw unknown(c);
        }
        yield new Literal(c);
      }
    };
  }

  static char escapedCharacter(Cursor in) {
    if (in.atEnd()) {
      throw new TclSyntaxException("the pattern ends within a backslash escape");
    }
    return in.next();
  }

  private static RegexEscape hexadecimal(Cursor in, char letter) {
    if (!in.seesDigit(16)) {
      throw new TclSyntaxException("a hexadecimal digit must follow \\" + letter);
    }
    return new Literal(
        in.readNumber(16, Backslash.hexDigitsAfter(letter), Character.MAX_CODE_POINT));
  }

  /** One digit but 0, or the number of a group seen already, refers back. The rest is octal. */
  private static RegexEscape number(Cursor in, int groupsSoFar) {
    int start = in.position();
    if (!in.sees("0")) {
      int group = in.readNumber(10, Integer.MAX_VALUE, Integer.MAX_VALUE);
      if (in.position() == start + 1 || group <= groupsSoFar) {
        return new Reference(group);
      }
      in.moveTo(start);
    }
    if (!in.seesDigit(8)) {
      throw unknown(in.peek());
    }
    return new Literal(in.readNumber(8, 3, 0xff));
  }

  private static TclSyntaxException unknown(char c) {
    return new TclSyntaxException("\\" + c + " is not an escape in Tcl's patterns");
  }
}
