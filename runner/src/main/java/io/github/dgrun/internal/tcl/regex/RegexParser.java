package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.tcl.regex.RegexLexer.Mark;
import io.github.dgrun.internal.tcl.regex.RegexLexer.Token;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Builds the tree of a pattern. */
final class RegexParser {
  private static final int MAX_LENGTH = 250_000;
  private static final int MAX_DEPTH = 100;

  /** A pattern's tree, its number of capturing groups, and those that it refers back to. */
  record Parsed(Node tree, int groupCount, List<Integer> referencedGroups) {}

  private final RegexLexer lexer;
  private final BitSet closedGroups = new BitSet();
  private final Set<Integer> referencedGroups = new TreeSet<>();
  private Token token;
  private int groupCount;
  private int depth;
  private int lookaheadDepth;

  private RegexParser(String pattern) {
    lexer = new RegexLexer(pattern);
    token = lexer.next(0);
  }

  static Parsed parse(String pattern) {
    if (pattern.length() > MAX_LENGTH) {
      throw new TclSyntaxException("the pattern is longer than " + MAX_LENGTH + " characters");
    }
    RegexParser parser = new RegexParser(pattern);
    Node tree = parser.choice();
    if (parser.token != Mark.END) {
      throw unbalanced();
    }
    return new Parsed(tree, parser.groupCount, List.copyOf(parser.referencedGroups));
  }

  private void advance() {
    token = lexer.next(groupCount);
  }

  private Node choice() {
    List<Node> branches = new ArrayList<>();
    branches.add(sequence());
    while (token == Mark.BAR) {
      advance();
      branches.add(sequence());
    }
    return branches.size() == 1 ? branches.get(0) : new Node.Choice(branches);
  }

  private Node sequence() {
    List<Node> parts = new ArrayList<>();
    while (token != Mark.END && token != Mark.BAR && !atGroupEnd()) {
      Node atom = atom();
      advance();
      boolean repeatable = !(atom instanceof Node.At || atom instanceof Node.Lookahead);
      if (repeatable && token instanceof RegexLexer.Times times) {
        if (atom instanceof Node.Capture capture && times.quantifier().isZero()) {
          closedGroups.clear(capture.group());
        }
        atom = new Node.Repeat(atom, times.quantifier());
        advance();
      }
      parts.add(atom);
    }
    return new Node.Sequence(parts);
  }

  /** In the extended dialect alone, a close parenthesis with no partner is ordinary. */
  private boolean atGroupEnd() {
    return token == Mark.CLOSE
        && (depth > 0 || lexer.options().dialect() != RegexOptions.Dialect.EXTENDED);
  }

  /** Leaves the atom's last token current. */
  private Node atom() {
    if (token instanceof RegexLexer.Atom atom) {
      if (atom.node() instanceof Node.BackReference reference) {
        noteReference(reference.group());
      }
      return atom.node();
    }
    if (token instanceof RegexLexer.Times) {
      throw new TclSyntaxException(
          "a quantifier (* + ? or a bound) has nothing to repeat; escape it to match it as it is");
    }
    if (token == Mark.CLOSE) {
      return lexer.options().literal(')');
    }
    if (token == Mark.OPEN_LOOKAHEAD || token == Mark.OPEN_NEGATED_LOOKAHEAD) {
      boolean negated = token == Mark.OPEN_NEGATED_LOOKAHEAD;
      lookaheadDepth++;
      Node body = groupBody();
      lookaheadDepth--;
      return new Node.Lookahead(body, negated);
    }
    if (token == Mark.OPEN_GROUP || lookaheadDepth > 0) {
      return groupBody();
    }
    int group = ++groupCount;
    Node body = groupBody();
    closedGroups.set(group);
    return new Node.Capture(group, body);
  }

  private Node groupBody() {
    if (++depth > MAX_DEPTH) {
      throw new TclSyntaxException("parentheses are nested more than " + MAX_DEPTH + " deep");
    }
    advance();
    Node body = choice();
    if (token != Mark.CLOSE) {
      throw unbalanced();
    }
    depth--;
    return body;
  }

  private void noteReference(int group) {
    if (lookaheadDepth > 0) {
      throw new TclSyntaxException("a lookahead cannot contain a back reference");
    }
    if (!closedGroups.get(group)) {
      throw new TclSyntaxException("\\" + group + " refers to no group that ends before it");
    }
    referencedGroups.add(group);
  }

  private static TclSyntaxException unbalanced() {
    return new TclSyntaxException("parentheses are not balanced");
  }
}
