package io.github.dgrun.internal.bless;

import io.github.dgrun.internal.suite.Language;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the lines of C, C++ or Java source after which a comment would not be a comment. */
final class LineEnds {
  private static final Pattern RAW_STRING = Pattern.compile("R\"([^\\s()\\\\]{0,16})\\(");

  private final String text;
  private final Language language;
  private final BitSet insideToken = new BitSet();

  private LineEnds(String text, Language language) {
    this.text = text;
    this.language = language;
  }

  /** The lines, counted from 1, that end inside a literal or block comment, or in a backslash. */
  static BitSet open(String text, Language language) {
    LineEnds scanner = new LineEnds(text, language);
    for (int at = 0; at < text.length(); ) {
      int end = scanner.tokenEnd(at);
      if (end > at + 1) {
        scanner.insideToken.set(at, end);
      }
      at = end;
    }
    BitSet lines = new BitSet();
    int number = 1;
    for (int start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      boolean continued =
          language != Language.JAVA && text.substring(start, end).stripTrailing().endsWith("\\");
      lines.set(number++, continued || scanner.insideToken.get(end));
    }
    return lines;
  }

  private int tokenEnd(int at) {
    char c = text.charAt(at);
    if (text.startsWith("//", at)) {
      int end = text.indexOf('\n', at);
      return end < 0 ? text.length() : end;
    } else if (text.startsWith("/*", at)) {
      return after("*/", at + 2);
    } else if (language == Language.JAVA && text.startsWith("\"\"\"", at)) {
      return literalEnd("\"\"\"", at + 3);
    } else if (c == '"' || (c == '\'' && !followsNumber(at))) {
      return literalEnd(String.valueOf(c), at + 1);
    } else if (c == 'R' && language != Language.JAVA) {
      Matcher raw = RAW_STRING.matcher(text).region(at, text.length());
      return raw.lookingAt() ? after(")" + raw.group(1) + "\"", raw.end()) : at + 1;
    }
    return at + 1;
  }

  /** The quote in 1'000 starts no literal, unlike that in u8'a'. */
  private boolean followsNumber(int at) {
    int start = at;
    while (start > 0 && Character.isLetterOrDigit(text.charAt(start - 1))) {
      start--;
    }
    return Character.isDigit(text.charAt(start));
  }

  private int after(String closer, int from) {
    int found = text.indexOf(closer, from);
    return found < 0 ? text.length() : found + closer.length();
  }

  /** A lone quote, as in a test of bad syntax, reaches no further than its line. */
  private int literalEnd(String closer, int from) {
    for (int at = from; at < text.length(); at++) {
      if (text.startsWith(closer, at)) {
        return at + closer.length();
      } else if (text.charAt(at) == '\\') {
        at++;
      } else if (text.charAt(at) == '\n' && closer.length() == 1) {
        return from;
      }
    }
    return text.length();
  }
}
