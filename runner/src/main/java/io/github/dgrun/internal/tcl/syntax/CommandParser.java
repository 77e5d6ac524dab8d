package io.github.dgrun.internal.tcl.syntax;

import java.util.ArrayList;
import java.util.List;

/** Splits Tcl source into commands and words, refusing what would need an interpreter. */
final class CommandParser {
  private static final String BLANKS = " \t\r\f\013";

  /** Low, because each level can double the backslashes in the level within it. */
  private static final int MAX_LIST_DEPTH = 8;

  private final Cursor in;
  private int listDepth;

  CommandParser(String text) {
    in = new Cursor(text);
  }

  /** Moves past separators and comments, and says whether a command follows. */
  boolean findCommand() {
    while (true) {
      skipBlanks();
      if (in.take("#")) {
        skipComment();
      } else if (!in.take("\n") && !in.take(";")) {
        return !in.atEnd();
      }
    }
  }

  /** Reads the words up to the end of the current command. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    skipBlanks();
    while (!atCommandEnd()) {
      if (!in.take("{*}")) {
        words.add(word());
      } else if (atWordEnd()) {
        words.add("*");
      } else {
        words.addAll(TclLists.split(word()));
      }
      skipBlanks();
    }
    return List.copyOf(words);
  }

  private void skipComment() {
    while (!in.atEnd() && !in.take("\n")) {
      if (in.next() == '\\') {
        in.skip();
      }
    }
  }

  private void skipBlanks() {
    do {
      in.skipAll(BLANKS);
    } while (in.take("\\\n"));
  }

  private boolean atCommandEnd() {
    return in.atEnd() || in.seesOneOf(listDepth > 0 ? "\n;]" : "\n;");
  }

  private boolean atWordEnd() {
    return atCommandEnd() || in.seesOneOf(BLANKS) || in.sees("\\\n");
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    if (in.take("{")) {
      joinContinuedLines(new Cursor(Braces.readBody(in)), word);
      requireWordEnd("brace");
    } else if (in.take("\"")) {
      while (!in.take("\"")) {
        if (in.atEnd()) {
          throw new TclSyntaxException("missing close quote");
        }
        substitute(word);
      }
      requireWordEnd("quote");
    } else {
      while (!atWordEnd()) {
        substitute(word);
      }
    }
    return word.toString();
  }

  private static void joinContinuedLines(Cursor body, StringBuilder word) {
    while (!body.atEnd()) {
      char c = body.next();
      if (c != '\\') {
        word.append(c);
      } else if (body.sees("\n")) {
        Backslash.substitute(body, word);
      } else {
        word.append(c).append(body.next());
      }
    }
  }

  private void requireWordEnd(String closer) {
    if (!atWordEnd()) {
      throw new TclSyntaxException(
          "a space must follow the close " + closer + " of a word, not " + in.peek());
    }
  }

  private void substitute(StringBuilder word) {
    char c = in.next();
    if (c == '\\') {
      Backslash.substitute(in, word);
    } else if (c == '[') {
      word.append(bracketed());
    } else if (c == '$' && atVariableName()) {
      throw new TclSyntaxException(
          "$ would substitute a Tcl variable; write \\$ for a dollar sign"
              + " (\\\\\\$ to match one in a pattern), or put the word in braces");
    } else {
      word.append(c);
    }
  }

  private boolean atVariableName() {
    return in.seesDigit(Character.MAX_RADIX) || in.seesOneOf("_{(") || in.sees("::");
  }

  private String bracketed() {
    if (++listDepth > MAX_LIST_DEPTH) {
      throw new TclSyntaxException("[list ...] is nested more than " + MAX_LIST_DEPTH + " deep");
    }
    if (!findCommand() || !in.take("list") || !atWordEnd()) {
      throw commandSubstitution();
    }
    String list = TclLists.join(words());
    if (!findCommand()) {
      throw new TclSyntaxException("missing close bracket");
    }
    if (!in.take("]")) {
      throw commandSubstitution();
    }
    listDepth--;
    return list;
  }

  private static TclSyntaxException commandSubstitution() {
    return new TclSyntaxException(
        "[ would run a Tcl command; write \\[ for a bracket"
            + " (\\\\\\[ to match one in a pattern), or put the word in braces");
  }
}
