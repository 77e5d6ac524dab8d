package io.github.dgrun.internal.format.directives.dialect.lit;

import io.github.dgrun.internal.format.directives.dialect.Tokens;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Text;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** An expression of features. One that is not known leaves it open only where that matters. */
final class FeatureExpression {

  /** True, false, or open because of a feature. */
  record Answer(boolean holds, Optional<String> unknown) {
    static final Answer YES = new Answer(true, Optional.empty());
    static final Answer NO = new Answer(false, Optional.empty());

    static Answer of(boolean holds) {
      return holds ? YES : NO;
    }

    static Answer open(String feature) {
      return new Answer(false, Optional.of(feature));
    }

    Answer negated() {
      return unknown.isPresent() ? this : of(!holds);
    }

    Answer or(Supplier<Answer> other) {
      Answer right = holds ? YES : other.get();
      return right.holds || unknown.isEmpty() ? right : this;
    }

    Answer and(Supplier<Answer> other) {
      return negated().or(() -> other.get().negated()).negated();
    }

    boolean decided() {
      if (unknown.isPresent()) {
        throw new BadTestException(
            "unknown feature %s; list it in lit.features or lit.absent-features of dgrun.toml"
                .formatted(unknown.get()));
      }
      return holds;
    }
  }

  private interface Node {
    Answer answer(Function<String, Answer> features);
  }

  private static final Pattern TOKEN =
      Pattern.compile("\\s*+([()!]|&&|\\|\\||(?:[-+=.\\w]++|\\{\\{.+?}})++)\\s*+");

  private final Deque<String> tokens;
  private final Node root;

  /** Throws a {@link BadTestException} if the text is no expression. */
  FeatureExpression(String text) {
    tokens = Tokens.of(text, TOKEN, "the features");
    root = either();
    if (!tokens.isEmpty()) {
      throw new BadTestException("expected && or || before " + Text.abridged(tokens.getFirst()));
    }
  }

  Answer answer(Function<String, Answer> features) {
    return root.answer(features);
  }

  private boolean accept(String token) {
    return token.equals(tokens.peek()) && tokens.remove(token);
  }

  private Node either() {
    Node left = both();
    if (!accept("||")) {
      return left;
    }
    Node right = either();
    return features -> left.answer(features).or(() -> right.answer(features));
  }

  private Node both() {
    Node left = operand();
    if (!accept("&&")) {
      return left;
    }
    Node right = both();
    return features -> left.answer(features).and(() -> right.answer(features));
  }

  private Node operand() {
    if (accept("!")) {
      Node operand = operand();
      return features -> operand.answer(features).negated();
    } else if (accept("(")) {
      Node inner = either();
      if (!accept(")")) {
        throw new BadTestException("the expression lacks a )");
      }
      return inner;
    }
    String name = tokens.poll();
    if (name == null || name.matches("[)&|]+")) {
      throw new BadTestException(
          "the expression lacks a feature" + (name == null ? " at its end" : " before " + name));
    }
    return features ->
        name.matches("true|false") ? Answer.of(name.equals("true")) : features.apply(name);
  }
}
