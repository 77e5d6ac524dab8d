package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Parses selectors. A mistake is a {@link BadTestException} or a {@code TclSyntaxException}. */
public final class Selectors {
  /** How deep the braces of a directive may nest. */
  public static final int MAX_NESTING = 100;

  private static final Pattern TRIPLET = Pattern.compile("[^ -]+-[^ -]+-\\S+");
  private static final Pattern KEYWORD = Pattern.compile("[A-Za-z][\\w+.-]*");

  private Selectors() {}

  /** Parses {@code target …}, {@code xfail …}, or the one followed by the other. */
  public static Selector selector(String text) {
    List<String> words = TclWords.list(text);
    int xfail = words.indexOf("xfail");
    int targetEnd = xfail < 0 ? words.size() : xfail;
    if (words.isEmpty() || (xfail != 0 && !words.get(0).equals("target"))) {
      throw new BadTestException(
          "a selector starts with target or xfail, but this is {" + text + "}");
    }
    return new Selector(
        xfail == 0 ? Optional.empty() : Optional.of(condition(words.subList(1, targetEnd), 0)),
        xfail < 0
            ? Optional.empty()
            : Optional.of(condition(words.subList(xfail + 1, words.size()), 0)));
  }

  /** Parses triplets, an effective target, or an expression of them. */
  public static Condition condition(String text) {
    return condition(TclWords.list(text), 0);
  }

  /** The condition of {@code dg-skip-if} and its kin: targets, then options with and without. */
  public static Condition conditionWithOptions(String targets, String included, String excluded) {
    List<Condition> parts = new ArrayList<>(List.of(condition(targets)));
    List<List<String>> with = optionSets(TclWords.list(included));
    if (!with.isEmpty() && !with.contains(List.of("*"))) {
      parts.add(new Condition.Options(with));
    }
    parts.add(new Condition.Not(new Condition.Options(optionSets(TclWords.list(excluded)))));
    return new Condition.All(parts);
  }

  private static List<List<String>> optionSets(List<String> words) {
    return words.stream().map(TclWords::list).filter(set -> !set.isEmpty()).toList();
  }

  private static Condition condition(List<String> words, int depth) {
    if (words.isEmpty()) {
      throw new BadTestException("a selector names no target");
    }
    if (depth > MAX_NESTING) {
      throw new BadTestException("a selector nests more than " + MAX_NESTING + " deep");
    }
    String first = words.get(0);
    List<String> rest = words.subList(1, words.size());
    if (words.size() == 1) {
      return operand(first, depth);
    } else if (first.equals("any-opts")) {
      return new Condition.Options(optionSets(rest));
    } else if (first.equals("no-opts")) {
      return new Condition.Not(new Condition.Options(optionSets(rest)));
    } else if (first.equals("!") && words.size() == 2) {
      return new Condition.Not(operand(words.get(1), depth));
    } else if (words.contains("&&") || words.contains("||") || words.contains("!")) {
      return chain(words, depth);
    }
    List<Condition> triplets = words.stream().map(word -> operand(word, depth)).toList();
    if (!triplets.stream()
        .allMatch(c -> c instanceof Condition.Triplet || c instanceof Condition.Native)) {
      throw new BadTestException(
          "only triplets may be listed; join {" + String.join(" ", words) + "} with && or ||");
    }
    return new Condition.Any(triplets);
  }

  private static Condition chain(List<String> words, int depth) {
    String operator = words.get(1);
    List<Condition> operands = new ArrayList<>();
    for (int i = 0; i < words.size(); i += 2) {
      boolean joined =
          i + 1 == words.size() || (words.get(i + 1).equals(operator) && i + 2 < words.size());
      if (!joined || !(operator.equals("&&") || operator.equals("||"))) {
        throw new BadTestException(
            "put braces around each operation in {"
                + String.join(" ", words)
                + "}, as in { a && { ! b } }");
      }
      operands.add(operand(words.get(i), depth));
    }
    return operator.equals("&&") ? new Condition.All(operands) : new Condition.Any(operands);
  }

  private static Condition operand(String word, int depth) {
    List<String> inner = TclWords.list(word);
    if (!inner.equals(List.of(word))) {
      return condition(inner, depth + 1);
    } else if (word.equals("native")) {
      return new Condition.Native();
    } else if (TRIPLET.matcher(word).matches()) {
      return new Condition.Triplet(word);
    } else if (KEYWORD.matcher(word).matches()) {
      return new Condition.Has(word);
    }
    throw new BadTestException(
        word + " is neither a triplet, such as *-*-linux*, nor an effective target");
  }
}
