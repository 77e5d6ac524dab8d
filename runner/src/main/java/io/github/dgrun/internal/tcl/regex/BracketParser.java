package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.syntax.Cursor;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.ArrayList;
import java.util.List;

/** Parses one bracket expression, such as {@code [^a-z[:digit:]]}. */
record BracketParser(Cursor in, RegexOptions options, int groupsSoFar) {

  /** Reads from after the open bracket. */
  Node parse() {
    if (in.take("[:<:]]")) {
      return new Node.At(Anchor.WORD_START);
    }
    if (in.take("[:>:]]")) {
      return new Node.At(Anchor.WORD_END);
    }
    boolean negated = in.take("^");
    List<CharSet> members = new ArrayList<>();
    // In first place, ] and - are ordinary.
    members.add(options.withCases(member()));
    while (!in.take("]")) {
      if (atRangeDash()) {
        throw new TclSyntaxException("a - in brackets must be first, last or within a range");
      }
      members.add(options.withCases(member()));
    }
    CharSet set = new CharSet.Union(List.copyOf(members));
    return negated ? options.noneOf(set) : new Node.OneOf(set);
  }

  private boolean atRangeDash() {
    return in.sees("-") && !in.sees("-]");
  }

  private CharSet member() {
    CharSet element = element();
    if (!atRangeDash()) {
      return element;
    }
    in.skip();
    if (!(element instanceof CharSet.Range from) || !(element() instanceof CharSet.Range to)) {
      throw new TclSyntaxException("a class cannot be the end of a range");
    }
    if (from.first() > to.first()) {
      throw new TclSyntaxException(
          "the range " + from.first() + "-" + to.first() + " runs backwards");
    }
    return new CharSet.Range(from.first(), to.first());
  }

  /** Only what may be the end of a range comes back as a {@link CharSet.Range}. */
  private CharSet element() {
    if (in.atEnd()) {
      throw unbalanced();
    }
    if (in.take("[:")) {
      return new CharSet.Named(CharClass.named(nameBefore(":]")));
    }
    if (in.take("[.")) {
      return CharSet.of(CharNames.lookUp(nameBefore(".]")));
    }
    if (in.take("[=")) {
      return new CharSet.Union(List.of(CharSet.of(CharNames.lookUp(nameBefore("=]")))));
    }
    if (options.dialect() == RegexOptions.Dialect.ADVANCED && in.take("\\")) {
      return escape();
    }
    return CharSet.of(in.next());
  }

  private CharSet escape() {
    int start = in.position();
    RegexEscape escape = RegexEscape.read(in, groupsSoFar);
    if (escape instanceof RegexEscape.Literal literal
        && Character.isBmpCodePoint(literal.value())) {
      return CharSet.of((char) literal.value());
    }
    if (escape instanceof RegexEscape.Shorthand shorthand && !shorthand.negated()) {
      return new CharSet.Named(shorthand.name());
    }
    throw new TclSyntaxException("\\" + in.since(start) + " cannot stand in brackets");
  }

  private String nameBefore(String end) {
    String name = in.readUntil(end);
    if (!in.take(end)) {
      throw unbalanced();
    }
    return name;
  }

  private static TclSyntaxException unbalanced() {
    return new TclSyntaxException("brackets are not balanced");
  }
}
