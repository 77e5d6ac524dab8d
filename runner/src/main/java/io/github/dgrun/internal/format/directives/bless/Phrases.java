package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.judge.Diagnostic.Group;
import io.github.dgrun.internal.format.directives.judge.Subjects;
import io.github.dgrun.internal.model.Exact.Subject;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The ways to expect one message of GCC or Clang that outlast the compiler's version. Each still
 * says what kind of message it is and what it is about, so that no unrelated one meets it.
 *
 * @param code the line of the test that caused it
 */
record Phrases(Group group, String code, Literals literals) {
  /** Flags, a pattern, or both. */
  record Phrase(Map<Subject, String> subjects, String pattern) {
    static Phrase of(Subject subject, String value) {
      return new Phrase(Map.of(subject, value), "");
    }

    static Phrase of(String pattern) {
      return new Phrase(Map.of(), pattern);
    }
  }

  private static final Pattern QUOTED = Pattern.compile("(?<!\\w)'([^']*)'( [({]aka '[^']*'[)}])?");
  private static final Pattern AFTERTHOUGHT = Pattern.compile("(; did you mean .*| \\[-f\\S+\\])$");
  private static final Pattern NAMED = Pattern.compile("((?:[a-z-]++ ){3,12})'(\\w++)['(]");

  /** Among many candidates, some fail a constraint that has nothing to do with the test. */
  private static final int MAX_CANDIDATES = 4;

  private static final int MIN_WORDS = 3;

  /** The best first. */
  List<Phrase> all() {
    List<Phrase> named =
        Lists.concat(assertions(), byName(Subject.DELETED), constraints(), unworded(), byOption());
    return named.isEmpty() ? Lists.concat(List.of(Phrase.of(wording())), gists()) : named;
  }

  /** The message of a failed static assertion. */
  List<Phrase> assertions() {
    return names(Subject.ASSERT)
        .flatMap(text -> text.lines().limit(1))
        .map(String::strip)
        .filter(text -> !text.isEmpty() && !text.contains("*/"))
        .map(text -> Phrase.of(Subject.ASSERT, text))
        .toList();
  }

  private List<Phrase> unworded() {
    return names(Subject.ASSERT)
        .filter(String::isEmpty)
        .map(text -> Phrase.of(Subject.ASSERT, text))
        .toList();
  }

  private Stream<String> names(Subject subject) {
    return Subjects.of(subject, group.head(), group).stream();
  }

  /** A reserved name is the library's own affair. */
  private List<Phrase> byName(Subject subject) {
    return names(subject)
        .filter(name -> !name.startsWith("_"))
        .map(name -> Phrase.of(subject, name))
        .toList();
  }

  private List<Phrase> constraints() {
    long candidates =
        group.all().stream()
            .filter(said -> said.words().matches("(?s) note: +candidate(?! expects).*"))
            .count();
    return candidates <= MAX_CANDIDATES ? byName(Subject.CONSTRAINT) : List.of();
  }

  /** With the name that the warning quotes from the test's line, if it does. */
  private List<Phrase> byOption() {
    Optional<String> option =
        names(Subject.OPTION).filter(name -> name.matches("-W(?!cpp$|#).*")).findFirst();
    if (option.isEmpty()) {
      return List.of();
    }
    List<String> patterns = new ArrayList<>();
    Matcher quoted = QUOTED.matcher(text());
    if (quoted.find()) {
      Subjects.baseName(quoted.group(1))
          .filter(
              name ->
                  name.matches("\\w+")
                      && Pattern.compile("\\b" + name + "\\b").matcher(code).find())
          .ifPresent(
              name ->
                  patterns.addAll(
                      name.equals(quoted.group(1))
                          ? List.of("'" + name + "'", inQuotes(name))
                          : List.of(inQuotes(name))));
    }
    patterns.add("");
    return patterns.stream()
        .map(pattern -> new Phrase(Map.of(Subject.OPTION, option.get()), pattern))
        .toList();
  }

  private static String inQuotes(String name) {
    return "'[^']*" + (name.matches("\\w+") ? "\\m" + name + "\\M" : TclRegex.quote(name));
  }

  private String text() {
    String first = group.head().words().lines().findFirst().orElse("");
    return first.substring(first.indexOf(':') + 1).strip();
  }

  /** The compiler's words. Of a type, whose spelling changes most, only the name is kept. */
  private String wording() {
    String text = AFTERTHOUGHT.matcher(text()).replaceFirst("");
    StringBuilder pattern = new StringBuilder();
    int done = 0;
    for (Matcher quoted = QUOTED.matcher(text); quoted.find(); ) {
      if (quoted.group(2) != null || quoted.group(1).matches("(?!operator).*(::|\\w<|lambda).*")) {
        pattern.append(literals.pattern(text.substring(done, quoted.start())));
        pattern
            .append(Subjects.baseName(quoted.group(1)).map(Phrases::inQuotes).orElse("'"))
            .append(".*");
        done = quoted.end();
      }
    }
    String rest = text.substring(done);
    return done > 0 && rest.matches("\\W*")
        ? pattern.substring(0, pattern.length() - 2)
        : pattern + literals.pattern(rest);
  }

  /** What other compilers may say too: the last words before a name, or an {@code #error}'s own. */
  private List<Phrase> gists() {
    Matcher named = NAMED.matcher(text());
    if (text().matches("#(error|warning)( \\S+){" + MIN_WORDS + ",99}")) {
      return List.of(Phrase.of(literals.pattern(text().replaceAll("^#\\w+ | \\[-Wcpp\\]$", ""))));
    } else if (!named.find()) {
      return List.of();
    }
    List<String> words = List.of(named.group(1).split(" "));
    return IntStream.rangeClosed(0, words.size() - MIN_WORDS)
        .mapToObj(
            first ->
                String.join(" ", words.subList(first, words.size()))
                    + " '"
                    + named.group(2)
                    + "\\M")
        .map(Phrase::of)
        .toList();
  }
}
