package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.regex.Node.Preference;
import io.github.dgrun.internal.tcl.regex.Node.Quantifier;
import io.github.dgrun.internal.tcl.regex.RegexOptions.Dialect;
import io.github.dgrun.internal.tcl.syntax.Cursor;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/** Turns a pattern in any of Tcl's dialects into one kind of tokens. */
final class RegexLexer {
  private static final int MAX_BOUND = 255;

  sealed interface Token {}

  enum Mark implements Token {
    OPEN_CAPTURE,
    OPEN_GROUP,
    OPEN_LOOKAHEAD,
    OPEN_NEGATED_LOOKAHEAD,
    CLOSE,
    BAR,
    END
  }

  record Atom(Node node) implements Token {}

  record Times(Quantifier quantifier) implements Token {}

  private final Cursor in;
  private final RegexOptions options;

  /** The start of the pattern counts as the start of a group. */
  private Token previous = Mark.OPEN_CAPTURE;

  RegexLexer(String pattern) {
    in = new Cursor(pattern);
    options = RegexOptions.read(in);
  }

  RegexOptions options() {
    return options;
  }

  Token next(int groupsSoFar) {
    skipLayout();
    while (isAdvanced() && in.take("(?#")) {
      in.readUntil(")");
      in.skip();
      skipLayout();
    }
    if (in.atEnd()) {
      return Mark.END;
    }
    char c = in.next();
    previous =
        switch (options.dialect()) {
          case ADVANCED, EXTENDED -> extended(c, groupsSoFar);
          case BASIC -> basic(c);
          case LITERAL -> literal(c);
        };
    return previous;
  }

  private boolean isAdvanced() {
    return options.dialect() == Dialect.ADVANCED;
  }

  private void skipLayout() {
    while (options.expanded() && options.dialect() != Dialect.LITERAL && !in.atEnd()) {
      if (in.sees("#")) {
        in.readUntil("\n");
      } else if (CharClass.SPACE.contains(in.peek())) {
        in.skip();
      } else {
        return;
      }
    }
  }

  private Token literal(char c) {
    return new Atom(options.literal(c));
  }

  private Token extended(char c, int groupsSoFar) {
    return switch (c) {
      case '|' -> Mark.BAR;
      case '(' -> isAdvanced() && in.take("?") ? specialGroup() : Mark.OPEN_CAPTURE;
      case ')' -> Mark.CLOSE;
      case '*' -> times(0, OptionalInt.empty());
      case '+' -> times(1, OptionalInt.empty());
      case '?' -> times(0, OptionalInt.of(1));
      case '{' -> {
        skipLayout();
        yield in.seesDigit(10) ? bound("}") : literal(c);
      }
      case '[' -> new Atom(new BracketParser(in, options, groupsSoFar).parse());
      case '.' -> new Atom(options.anyCharacter());
      case '^' -> new Atom(options.startAnchor());
      case '$' -> new Atom(options.endAnchor());
      case '\\' ->
          isAdvanced()
              ? new Atom(escaped(RegexEscape.read(in, groupsSoFar)))
              : literal(RegexEscape.escapedCharacter(in));
      default -> literal(c);
    };
  }

  private Token specialGroup() {
    if (in.take(":")) {
      return Mark.OPEN_GROUP;
    }
    if (in.take("=")) {
      return Mark.OPEN_LOOKAHEAD;
    }
    if (in.take("!")) {
      return Mark.OPEN_NEGATED_LOOKAHEAD;
    }
    throw new TclSyntaxException(
        "one of : = ! # must follow (?; options such as (?i) may only start a pattern");
  }

  private Node escaped(RegexEscape escape) {
    if (escape instanceof RegexEscape.Shorthand shorthand) {
      CharSet set = new CharSet.Named(shorthand.name());
      return shorthand.negated() ? options.noneOf(set) : new Node.OneOf(set);
    }
    if (escape instanceof RegexEscape.Position position) {
      return new Node.At(position.anchor());
    }
    if (escape instanceof RegexEscape.Reference reference) {
      return new Node.BackReference(reference.group(), options.ignoreCase());
    }
    List<Node> units = new ArrayList<>();
    for (char unit : Character.toChars(((RegexEscape.Literal) escape).value())) {
      units.add(options.literal(unit));
    }
    return new Node.Sequence(units);
  }

  private Token basic(char c) {
    boolean startsGroup = previous == Mark.OPEN_CAPTURE;
    return switch (c) {
      case '*' ->
          startsGroup || previous.equals(new Atom(options.startAnchor()))
              ? literal(c)
              : times(0, OptionalInt.empty());
      case '^' -> startsGroup ? new Atom(options.startAnchor()) : literal(c);
      case '$' -> {
        skipLayout();
        yield in.atEnd() || in.sees("\\)") ? new Atom(options.endAnchor()) : literal(c);
      }
      case '[', '.' -> extended(c, 0);
      case '\\' -> basicEscape(RegexEscape.escapedCharacter(in));
      default -> literal(c);
    };
  }

  private Token basicEscape(char c) {
    return switch (c) {
      case '(' -> Mark.OPEN_CAPTURE;
      case ')' -> Mark.CLOSE;
      case '{' -> bound("\\}");
      case '<' -> new Atom(new Node.At(Anchor.WORD_START));
      case '>' -> new Atom(new Node.At(Anchor.WORD_END));
      default ->
          c >= '1' && c <= '9'
              ? new Atom(new Node.BackReference(c - '0', options.ignoreCase()))
              : literal(c);
    };
  }

  private Token times(int min, OptionalInt max) {
    return new Times(new Quantifier(min, max, preference()));
  }

  private Preference preference() {
    return isAdvanced() && in.take("?") ? Preference.SHORTEST : Preference.LONGEST;
  }

  private Token bound(String close) {
    int min = count().orElse(0);
    boolean exact = !in.take(",");
    OptionalInt max = exact ? OptionalInt.of(min) : count();
    if (!in.take(close)) {
      throw new TclSyntaxException("a bound must have the form {m}, {m,} or {m,n}");
    }
    if (max.orElse(min) < min) {
      throw new TclSyntaxException("a bound's minimum is above its maximum");
    }
    Preference written = preference();
    return new Times(new Quantifier(min, max, exact ? Preference.NONE : written));
  }

  private OptionalInt count() {
    OptionalInt count = OptionalInt.empty();
    skipLayout();
    while (in.seesDigit(10)) {
      count = OptionalInt.of(count.orElse(0) * 10 + (in.next() - '0'));
      if (count.getAsInt() > MAX_BOUND) {
        throw new TclSyntaxException("a bound cannot be above " + MAX_BOUND);
      }
      skipLayout();
    }
    return count;
  }
}
