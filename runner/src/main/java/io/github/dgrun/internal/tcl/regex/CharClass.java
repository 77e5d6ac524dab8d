package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.Locale;
import java.util.regex.Pattern;

/** The named classes of characters, with the Unicode categories that Tcl gives them. */
enum CharClass {
  ALNUM,
  ALPHA,
  ASCII,
  BLANK,
  CNTRL,
  DIGIT,
  GRAPH,
  LOWER,
  PRINT,
  PUNCT,
  SPACE,
  UPPER,
  XDIGIT,
  /** Has an escape but no name. */
  WORD;

  private static final Pattern PUNCTUATION = Pattern.compile("\\p{P}");

  static CharClass named(String name) {
    for (CharClass candidate : values()) {
      if (candidate != WORD && candidate.name().toLowerCase(Locale.ROOT).equals(name)) {
        return candidate;
      }
    }
    throw new TclSyntaxException("[:" + name + ":] is not a character class");
  }

  boolean contains(char c) {
    int type = Character.getType(c);
    return switch (this) {
      case ALNUM -> Character.isLetterOrDigit(c);
      case ALPHA -> Character.isLetter(c);
      case ASCII -> c < 128;
      case BLANK -> c == ' ' || c == '\t';
      case CNTRL ->
          type == Character.CONTROL || type == Character.FORMAT || type == Character.PRIVATE_USE;
      case DIGIT -> Character.isDigit(c);
      case GRAPH ->
          type != Character.UNASSIGNED
              && type != Character.SURROGATE
              && !CNTRL.contains(c)
              && !Character.isSpaceChar(c);
      case LOWER -> type == Character.LOWERCASE_LETTER;
      case PRINT -> GRAPH.contains(c) || (c >= ' ' && SPACE.contains(c));
      case PUNCT -> PUNCTUATION.matcher(Character.toString(c)).matches();
      case SPACE -> Character.isSpaceChar(c) || (c >= '\t' && c <= '\r') || isOtherSpace(c);
      case UPPER -> type == Character.UPPERCASE_LETTER;
      case XDIGIT -> c < 128 && Character.digit(c, 16) >= 0;
      case WORD -> Character.isLetterOrDigit(c) || type == Character.CONNECTOR_PUNCTUATION;
    };
  }

  private static boolean isOtherSpace(char c) {
    return c == 0x85 || c == 0x180e || c == 0x200b || c == 0x2060 || c == 0xfeff;
  }
}
