package io.github.dgrun.internal.format.directives.scan;

import io.github.dgrun.internal.model.Syntax;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the comments and literals of source whose lines end in {@code \n}. */
public final class Lexer {
  private static final int END = -1;
  private static final Pattern SPLICES = Pattern.compile("\\\\[ \t]*+\n");
  private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\u++(\\p{XDigit}{4})");
  private static final Pattern RAW_OPENING = Pattern.compile("([^\\s()\\\\]{0,16})\\(");
  private static final Set<String> BEFORE_RAW = Set.of("R", "LR", "uR", "UR", "u8R");
  private static final Set<String> BEFORE_CHARACTER =
      Set.of("L", "u", "U", "u8", "case", "return", "throw", "sizeof", "else", "and", "or", "not");
  private static final Set<String> BEFORE_HEADER =
      Set.of("include", "include_next", "import", "embed", "__has_include", "__has_include_next");

  private final String text;
  private final Syntax syntax;
  private final boolean java;
  private final BitSet comments = new BitSet();
  private final BitSet literals = new BitSet();
  private final SortedMap<Integer, Integer> blockEnds = new TreeMap<>();
  private int at;

  public Lexer(String text, Syntax syntax) {
    this.text = text;
    this.syntax = syntax;
    java = syntax.javaLiterals();
    String word = "";
    while (at < text.length()) {
      word = token(word);
    }
  }

  boolean isComment(int index) {
    return comments.get(index);
  }

  /** The text with all but its comments and line ends blanked out. */
  public String onlyComments() {
    char[] kept = text.toCharArray();
    for (int index = comments.nextClearBit(0);
        index < kept.length;
        index = comments.nextClearBit(index + 1)) {
      kept[index] = kept[index] == '\n' ? '\n' : ' ';
    }
    return new String(kept);
  }

  /** The text of each, by where it starts. */
  public Map<Integer, String> blockComments() {
    Map<Integer, String> texts = new TreeMap<>();
    blockEnds.forEach((start, end) -> texts.put(start, text.substring(start, end)));
    return texts;
  }

  boolean isLiteral(int index) {
    return literals.get(index);
  }

  /** The lines, counted from 1, that end inside a literal or block comment, or in a backslash. */
  public BitSet openLines() {
    BitSet lines = new BitSet();
    int number = 1;
    for (int start = 0, end; (end = text.indexOf('\n', start)) >= 0; start = end + 1) {
      boolean continued = !java && text.substring(start, end).stripTrailing().endsWith("\\");
      lines.set(number++, continued || comments.get(end) || literals.get(end));
    }
    return lines;
  }

  /** Reads one token, and gives the word that the next one follows, blanks and "(" aside. */
  private String token(String previous) {
    int start = at;
    int c = take();
    if (Character.isJavaIdentifierPart(c)) {
      return word(c);
    } else if (begins(c, syntax.lineComment())) {
      while (peek() != END && peek() != '\n' && peek() != '\r') {
        take();
      }
      comments.set(start, at);
    } else if (begins(c, syntax.blockStart())) {
      while (at < text.length() && !accept(syntax.blockEnd())) {
        take();
      }
      comments.set(start, at);
      blockEnds.put(start, at);
    } else if (c == '"' && java && accept("\"\"")) {
      literal(start, "\"\"\"");
    } else if (c == '"' || c == '\'') {
      literal(start, Character.toString(c));
    } else if (c == '<' && !java && BEFORE_HEADER.contains(previous)) {
      literal(start, ">");
    }
    return c == ' ' || c == '\t' || c == '(' ? previous : "";
  }

  private boolean begins(int first, String mark) {
    return !mark.isEmpty() && first == mark.charAt(0) && accept(mark.substring(1));
  }

  private String word(int first) {
    StringBuilder letters = new StringBuilder().appendCodePoint(first);
    while (Character.isJavaIdentifierPart(peek())) {
      letters.appendCodePoint(take());
    }
    String word = letters.toString();
    int start = at;
    if (!java && BEFORE_RAW.contains(word) && accept("\"")) {
      Matcher raw = RAW_OPENING.matcher(text).region(at, text.length());
      if (raw.lookingAt()) {
        // No splice counts in a raw string.
        String closer = ")" + raw.group(1) + "\"";
        int end = text.indexOf(closer, raw.end());
        at = end < 0 ? text.length() : end + closer.length();
        literals.set(start, at);
      } else {
        literal(start, "\"");
      }
    } else if (!java && !BEFORE_CHARACTER.contains(word)) {
      // The quote in 1'000, or in "#error don't", starts no literal.
      accept("'");
    }
    return word;
  }

  /** A lone quote, as in a test of bad syntax, starts none. */
  private void literal(int start, String closer) {
    int opened = at;
    while (!accept(closer)) {
      int c = take();
      if (c == '\\') {
        take();
      } else if (closer.length() == 1 && (c == '\n' || c == END)) {
        at = opened;
        return;
      } else if (c == END) {
        break;
      }
    }
    literals.set(start, at);
  }

  private boolean accept(String wanted) {
    int start = at;
    for (int i = 0; i < wanted.length(); i++) {
      if (take() != wanted.charAt(i)) {
        at = start;
        return false;
      }
    }
    return true;
  }

  private int peek() {
    int start = at;
    int c = take();
    at = start;
    return c;
  }

  /** The next character, after C's line splices and Java's Unicode escapes. */
  private int take() {
    while (text.startsWith("\\", at)) {
      Matcher special = (java ? UNICODE_ESCAPE : SPLICES).matcher(text).region(at, text.length());
      if (!special.lookingAt() || (java && followsBackslash())) {
        break;
      }
      at = special.end();
      if (java) {
        return Integer.parseInt(special.group(1), 16);
      }
    }
    return at < text.length() ? text.charAt(at++) : END;
  }

  private boolean followsBackslash() {
    int first = at;
    while (text.startsWith("\\", first - 1)) {
      first--;
    }
    return (at - first) % 2 == 1;
  }
}
