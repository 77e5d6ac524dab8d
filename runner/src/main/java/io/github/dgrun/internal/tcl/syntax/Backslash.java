package io.github.dgrun.internal.tcl.syntax;

/** Tcl's backslash substitution, which commands and lists share. Patterns have their own. */
public final class Backslash {
  private static final String LETTERS = "abfnrtv";
  private static final String CONTROLS = "\007\b\f\n\r\t\013";

  private Backslash() {}

  /** Reads what follows a backslash and appends what it stands for. */
  static void substitute(Cursor in, StringBuilder out) {
    if (in.atEnd()) {
      out.append('\\');
    } else if (in.seesDigit(8)) {
      out.append((char) in.readNumber(8, 3, 0xff));
    } else if (in.take("\n")) {
      in.skipAll(" \t");
      out.append(' ');
    } else {
      char c = in.next();
      if (hexDigitsAfter(c) > 0 && in.seesDigit(16)) {
        out.appendCodePoint(in.readNumber(16, hexDigitsAfter(c), Character.MAX_CODE_POINT));
      } else {
        out.append(control(c));
      }
    }
  }

  /** The most hexadecimal digits that the escape with this letter takes. */
  public static int hexDigitsAfter(char letter) {
    return switch (letter) {
      case 'x' -> 2;
      case 'u' -> 4;
      case 'U' -> 8;
      default -> 0;
    };
  }

  /** The control character that a letter names, as n does a newline; otherwise the letter. */
  public static char control(char letter) {
    int index = LETTERS.indexOf(letter);
    return index < 0 ? letter : CONTROLS.charAt(index);
  }

  /** The inverse of {@link #control}. */
  static char letter(char control) {
    int index = CONTROLS.indexOf(control);
    return index < 0 ? control : LETTERS.charAt(index);
  }
}
