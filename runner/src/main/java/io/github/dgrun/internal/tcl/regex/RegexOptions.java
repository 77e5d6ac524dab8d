package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.syntax.Cursor;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.List;

/** What a pattern's prefix, such as {@code ***=} or {@code (?in)}, says about the rest of it. */
final class RegexOptions {
  private static final CharSet ALL = new CharSet.Range(Character.MIN_VALUE, Character.MAX_VALUE);
  private static final CharSet NEWLINE = CharSet.of('\n');

  enum Dialect {
    ADVANCED,
    EXTENDED,
    BASIC,
    LITERAL
  }

  private Dialect dialect = Dialect.ADVANCED;
  private boolean ignoreCase;
  private boolean expanded;
  private boolean newlineStopsSets;
  private boolean newlineAnchors;

  private RegexOptions() {}

  static RegexOptions read(Cursor in) {
    RegexOptions options = new RegexOptions();
    if (in.take("***=")) {
      options.dialect = Dialect.LITERAL;
      return options;
    }
    int start = in.take("***:") ? in.position() : 0;
    if (!in.take("(?") || in.atEnd() || !Character.isLetter(in.peek())) {
      in.moveTo(start);
      return options;
    }
    while (!in.take(")")) {
      if (in.atEnd()) {
        throw new TclSyntaxException("the embedded options have no close parenthesis");
      }
      options.set(in.next());
    }
    return options;
  }

  private void set(char letter) {
    switch (letter) {
      case 'b' -> dialect = Dialect.BASIC;
      case 'e' -> dialect = Dialect.EXTENDED;
      case 'q' -> dialect = Dialect.LITERAL;
      case 'c', 'i' -> ignoreCase = letter == 'i';
      case 't', 'x' -> expanded = letter == 'x';
      case 'm', 'n', 'p', 's', 'w' -> {
        newlineStopsSets = letter != 's' && letter != 'w';
        newlineAnchors = letter != 's' && letter != 'p';
      }
      default ->
          throw new TclSyntaxException(
              letter + " is not an embedded option; those are b c e i m n p q s t w x");
    }
  }

  Dialect dialect() {
    return dialect;
  }

  boolean ignoreCase() {
    return ignoreCase;
  }

  boolean expanded() {
    return expanded;
  }

  Node startAnchor() {
    return new Node.At(newlineAnchors ? Anchor.LINE_START : Anchor.TEXT_START);
  }

  Node endAnchor() {
    return new Node.At(newlineAnchors ? Anchor.LINE_END : Anchor.TEXT_END);
  }

  Node literal(char c) {
    return new Node.OneOf(withCases(CharSet.of(c)));
  }

  Node anyCharacter() {
    return new Node.OneOf(newlineStopsSets ? new CharSet.Complement(NEWLINE) : ALL);
  }

  Node noneOf(CharSet set) {
    return new Node.OneOf(
        new CharSet.Complement(newlineStopsSets ? new CharSet.Union(List.of(set, NEWLINE)) : set));
  }

  CharSet withCases(CharSet set) {
    return ignoreCase ? set.ignoringCase() : set;
  }
}
