package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The words of a directive about a message, parted into its flags and its other arguments.
 *
 * @param arguments the first is a pattern, even where the directive gives a text or none
 */
public record ExactFlags(Exact exact, List<String> arguments) {
  public static final String TEXT = "-text";
  public static final String MORE = "-more";
  private static final String COUNT = "-count";
  private static final String COLUMN = "-column";
  private static final List<String> ALL =
      Lists.concat(
          List.of(TEXT, MORE, COUNT, COLUMN),
          Stream.of(Exact.Subject.values()).map(Exact.Subject::flag).toList());
  private static final Pattern SELECTOR = Pattern.compile("(?s)\\s*(target|xfail)\\s.*");

  /** A flag may stand anywhere among the arguments. */
  public static ExactFlags parse(List<String> words) {
    Map<String, String> given = new HashMap<>();
    List<String> rest = new ArrayList<>();
    for (Iterator<String> each = words.iterator(); each.hasNext(); ) {
      String word = each.next();
      // Alone, it is a pattern.
      if (!ALL.contains(word) || words.size() == 1) {
        refuseMisspelt(word, each.hasNext());
        rest.add(word);
      } else if (!word.equals(MORE) && !each.hasNext()) {
        throw new BadTestException(word + " needs a value");
      } else if (word.equals(TEXT) && !rest.isEmpty()) {
        throw new BadTestException("-text stands in place of the pattern, so it comes first");
      } else if (given.put(word, word.equals(MORE) ? "" : each.next()) != null) {
        throw new BadTestException(word + " is given twice");
      }
    }
    Map<Exact.Subject, String> subjects = new EnumMap<>(Exact.Subject.class);
    Stream.of(Exact.Subject.values())
        .forEach(
            subject ->
                Optional.ofNullable(given.get(subject.flag()))
                    .ifPresent(value -> subjects.put(subject, value)));
    Optional<String> text = Optional.ofNullable(given.get(TEXT));
    if (text.isPresent()) {
      rest.add(0, TclRegex.quote(text.get()));
    } else if (!subjects.isEmpty()
        && (rest.isEmpty() || (rest.get(0).isEmpty() && hasSelectorForComment(rest)))) {
      rest.add(0, "");
    }
    if (!given.isEmpty() && hasSelectorForComment(rest)) {
      throw new BadTestException("a selector needs a comment before it, such as \"\"");
    }
    return new ExactFlags(
        new Exact(
            text, subjects, number(given, COUNT), number(given, COLUMN), given.containsKey(MORE)),
        List.copyOf(rest));
  }

  private static boolean hasSelectorForComment(List<String> arguments) {
    return arguments.size() > 1 && SELECTOR.matcher(arguments.get(1)).matches();
  }

  /** As a pattern it would match nothing, which is all that {@code dg-bogus} asks. */
  private static void refuseMisspelt(String word, boolean followed) {
    String suggestion =
        followed && word.matches("--?[a-z]{3,}") ? Spelling.suggestion(word, ALL) : "";
    if (!suggestion.isEmpty()) {
      throw new BadTestException("unknown flag " + word + suggestion);
    }
  }

  private static OptionalInt number(Map<String, String> given, String flag) {
    String value = given.get(flag);
    if (value != null && !value.matches("[1-9]\\d{0,8}")) {
      throw new BadTestException(flag + " takes a number above 0, not \"" + value + "\"");
    }
    return value == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(value));
  }

  /** Refuses what could never hold, or would hold for anything. */
  static void check(ExpectedMessage message, Language language) {
    Exact exact = message.exact();
    boolean java = !language.has(Language.Trait.NATIVE);
    exact
        .subjects()
        .forEach(
            (subject, value) -> {
              if (subject != Exact.Subject.OPTION && java != (subject == Exact.Subject.KEY)) {
                throw new BadTestException(subject.flag() + " is not for " + language);
              } else if (subject != Exact.Subject.ASSERT && value.isBlank()) {
                throw new BadTestException(subject.flag() + " needs a name");
              } else if (subject == Exact.Subject.OPTION
                  && !value.matches(java ? "-Xlint:\\S+" : "-[Wf]\\S+")) {
                throw new BadTestException(
                    "-option takes one such as "
                        + (java ? "-Xlint:unchecked" : "-Wshadow")
                        + ", not "
                        + value);
              }
            });
    if (exact.text().filter(String::isBlank).isPresent()) {
      throw new BadTestException("-text needs a text");
    } else if (exact.count().isPresent() && message.forbidden()) {
      throw new BadTestException(message.kind().directive() + " takes no -count");
    } else if (exact.more()
        && (message.kind() != ExpectedMessage.Kind.ERROR
            || !(message.place() instanceof ExpectedMessage.OwnLine))) {
      throw new BadTestException("-more is for a dg-error about a line of the test");
    }
  }

  /** The flags and the pattern of a directive, given what makes a word of a pattern. */
  public static String spell(Exact exact, String pattern, UnaryOperator<String> word) {
    List<String> words = new ArrayList<>();
    exact.count().ifPresent(count -> words.add(COUNT + " " + count));
    exact.column().ifPresent(column -> words.add(COLUMN + " " + column));
    if (exact.more()) {
      words.add(MORE);
    }
    exact
        .subjects()
        .forEach(
            (subject, value) ->
                words.add(
                    subject.flag()
                        + " "
                        + (value.matches("[\\w.:=+~-]+") && subject != Exact.Subject.ASSERT
                            ? value
                            : ascii(value))));
    if (exact.text().isPresent()) {
      words.add(TEXT + " " + ascii(exact.text().get()));
    } else if (exact.subjects().isEmpty() || !pattern.isEmpty()) {
      words.add(word.apply(pattern));
    }
    return String.join(" ", words);
  }

  /** A word that a comment in any encoding can hold. */
  private static String ascii(String text) {
    if (text.matches("\\p{ASCII}*")) {
      return TclWords.quote(text);
    }
    return text.chars()
        .mapToObj(
            c ->
                c > '~' || c < ' '
                    ? String.format(Locale.ROOT, "\\u%04x", c)
                    : ("\"\\$[]{}".indexOf(c) >= 0 ? "\\" : "") + (char) c)
        .collect(Collectors.joining("", "\"", "\""));
  }
}
