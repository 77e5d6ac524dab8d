package io.github.dgrun.internal.tcl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Reads and writes the text form of a Tcl list. */
final class TclLists {
  static final String WHITE_SPACE = " \t\n\r\f\013";
  private static final String WANTS_BRACES = WHITE_SPACE + "[$;\\";
  private static final String WANTS_BACKSLASH = "]\"";

  private TclLists() {}

  static List<String> split(String text) {
    Cursor in = new Cursor(text);
    List<String> elements = new ArrayList<>();
    in.skipAll(WHITE_SPACE);
    while (!in.atEnd()) {
      elements.add(element(in));
      if (!in.atEnd() && !in.seesOneOf(WHITE_SPACE)) {
        throw new TclSyntaxException(
            "a space must follow the close brace or quote of a list element, not " + in.peek());
      }
      in.skipAll(WHITE_SPACE);
    }
    return List.copyOf(elements);
  }

  private static String element(Cursor in) {
    if (in.take("{")) {
      return Braces.readBody(in);
    }
    if (!in.take("\"")) {
      return substituteUntil(in, WHITE_SPACE);
    }
    String element = substituteUntil(in, "\"");
    if (!in.take("\"")) {
      throw new TclSyntaxException("missing close quote");
    }
    return element;
  }

  private static String substituteUntil(Cursor in, String ends) {
    StringBuilder out = new StringBuilder();
    while (!in.atEnd() && !in.seesOneOf(ends)) {
      if (in.take("\\")) {
        Backslash.substitute(in, out);
      } else {
        out.append(in.next());
      }
    }
    return out.toString();
  }

  /** What Tcl's {@code list} command returns. The exact text matters when it is a pattern. */
  static String join(List<String> elements) {
    StringJoiner list = new StringJoiner(" ");
    for (String element : elements) {
      if (list.length() == 0 && element.startsWith("#")) {
        // Tcl keeps a list from reading as a comment.
        list.add(Braces.canEnclose(element) ? "{" + element + "}" : "\\" + format(element));
      } else {
        list.add(format(element));
      }
    }
    return list.toString();
  }

  private static String format(String element) {
    if (!Braces.canEnclose(element)) {
      return escape(element, WANTS_BRACES + WANTS_BACKSLASH + "{}");
    }
    boolean braced =
        element.isEmpty()
            || element.startsWith("{")
            || element.startsWith("\"")
            || element.chars().anyMatch(c -> WANTS_BRACES.indexOf(c) >= 0);
    return braced ? "{" + element + "}" : escape(element, WANTS_BACKSLASH);
  }

  private static String escape(String element, String special) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < element.length(); i++) {
      char c = element.charAt(i);
      if (special.indexOf(c) >= 0) {
        out.append('\\').append(Backslash.letter(c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }
}
