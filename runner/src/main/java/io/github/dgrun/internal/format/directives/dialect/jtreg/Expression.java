package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.format.directives.dialect.Tokens;
import io.github.dgrun.internal.support.BadTestException;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** An expression of {@code @requires}, or of keywords. All its values are texts. */
final class Expression {

  private static final Pattern TOKEN =
      Pattern.compile("\\s*+(\"[^\"]*+\"|[=!~<>]=|[-+*/%<>&|!()]|module:[\\w.]++|[\\w.$]++)\\s*+");
  private static final Pattern NUMBER = Pattern.compile("(?i)(-?\\d{1,18})([kmg]?)");

  /** From the loosest to the tightest. */
  private static final List<String> OPERATORS =
      List.of("\\|", "&", "[=!~]=", "[<>]=?", "[-+]", "[*/%]");

  /** Gives a value, given what gives those of names. */
  private interface Node {
    String value(UnaryOperator<String> names);
  }

  private final Deque<String> tokens;
  private final List<String> names = new ArrayList<>();
  private final Node root;

  /** Throws a {@link BadTestException} if the text is no expression. */
  Expression(String text) {
    tokens = Tokens.of(text, TOKEN, "the expression");
    root = binary(0);
    if (!tokens.isEmpty()) {
      throw new BadTestException("the expression has a stray " + tokens.peek());
    }
  }

  List<String> names() {
    return names;
  }

  boolean holds(UnaryOperator<String> values) {
    return truth(root.value(values));
  }

  private Node binary(int level) {
    if (level == OPERATORS.size()) {
      return operand();
    }
    Node node = binary(level + 1);
    while (!tokens.isEmpty() && tokens.getFirst().matches(OPERATORS.get(level))) {
      Node left = node;
      String operator = tokens.remove();
      Node right = binary(level + 1);
      node =
          values -> String.valueOf(apply(left.value(values), operator, () -> right.value(values)));
    }
    return node;
  }

  private Node operand() {
    String token = tokens.poll();
    if (token == null) {
      throw new BadTestException("the expression ends too soon");
    } else if (token.equals("!")) {
      Node operand = operand();
      return values -> Boolean.toString(!truth(operand.value(values)));
    } else if (token.equals("(")) {
      Node inner = binary(0);
      if (!")".equals(tokens.poll())) {
        throw new BadTestException("the expression lacks a )");
      }
      return inner;
    } else if (token.startsWith("\"")) {
      return values -> token.substring(1, token.length() - 1);
    } else if (token.matches("true|false")) {
      return values -> token;
    } else if (NUMBER.matcher(token).matches()) {
      return values -> Long.toString(number(token));
    } else if (!Character.isJavaIdentifierStart(token.charAt(0))) {
      throw new BadTestException("the expression has a stray " + token);
    }
    names.add(token);
    return values -> values.apply(token);
  }

  private static Object apply(String left, String operator, Supplier<String> right) {
    try {
      return switch (operator) {
        case "|" -> truth(left) || truth(right.get());
        case "&" -> truth(left) && truth(right.get());
        case "==" -> left.equalsIgnoreCase(right.get());
        case "!=" -> !left.equalsIgnoreCase(right.get());
        case "~=" -> left.matches(right.get());
        case "<" -> number(left) < number(right.get());
        case "<=" -> number(left) <= number(right.get());
        case ">" -> number(left) > number(right.get());
        case ">=" -> number(left) >= number(right.get());
        case "+" -> number(left) + number(right.get());
        case "-" -> number(left) - number(right.get());
        case "*" -> number(left) * number(right.get());
        case "/" -> number(left) / number(right.get());
        default -> number(left) % number(right.get());
      };
    } catch (ArithmeticException | PatternSyntaxException e) {
      throw new BadTestException("cannot work out " + operator + ": " + e.getMessage());
    }
  }

  private static boolean truth(String value) {
    if (!value.matches("true|false")) {
      throw new BadTestException("\"" + value + "\" is neither true nor false");
    }
    return value.equals("true");
  }

  private static long number(String value) {
    Matcher number = NUMBER.matcher(value);
    if (!number.matches()) {
      throw new BadTestException("\"" + value + "\" is not a number");
    }
    int steps =
        number.group(2).isEmpty() ? 0 : 1 + "kmg".indexOf(number.group(2).toLowerCase(Locale.ROOT));
    return Long.parseLong(number.group(1)) << (10 * steps);
  }
}
