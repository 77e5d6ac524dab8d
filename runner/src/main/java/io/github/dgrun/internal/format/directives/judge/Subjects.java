package io.github.dgrun.internal.format.directives.judge;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.format.directives.judge.Diagnostic.Group;
import io.github.dgrun.internal.model.Exact;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads what a message is about out of the words that GCC, Clang and javac have had for it. */
public final class Subjects {
  private static final Pattern ASSERT =
      Pattern.compile(
          "(?s) ?error: static(?:_assert| assertion) failed(?: due to requirement '.*?')?(?::\\s?(.*)| (?:u8)?\"(.*)\")?");
  private static final Pattern QUOTED = Pattern.compile("(?<!\\w)'([^']*)'");
  private static final Pattern DELETED_BY_NAME =
      Pattern.compile("deleted (?:member |default |copy |move )?(?:function|constructor of) '.*");
  private static final Pattern DELETED_OPERATOR = Pattern.compile("deleted operator '([^']+)'");
  private static final Pattern MARKED_DELETED =
      Pattern.compile("note: '([^']+)' has been explicitly marked deleted");
  private static final Pattern UNSATISFIED =
      Pattern.compile("(?:does not satisfy|required for the satisfaction of) '([^']+)'");
  private static final Pattern FALSE =
      Pattern.compile("(?:because|the expression) '([\\w:]+<[^']*)' evaluated to false");
  private static final Pattern OPTIONS = Pattern.compile("\\[(-[Wf][^\\s\\]]+)\\]$");
  private static final Pattern LINT = Pattern.compile("^ ?warning: \\[([a-z-]+)\\] ");
  private static final Pattern KEY = Pattern.compile(" \\[(compiler\\.\\w+\\.(\\S+))\\]$");
  private static final Pattern OPERATOR =
      Pattern.compile("\\boperator ?(\\(\\)|\\[\\]|[-+*/%^&|~!=<>,]+)");
  private static final Pattern LAST_NAME =
      Pattern.compile("(~?[\\p{L}_][\\p{L}\\w]*+)(?:[\\s*&]|\\bconst\\b)*+$");

  private Subjects() {}

  /** All the names that a message has for a subject, the most telling first. */
  public static List<String> of(Exact.Subject subject, Diagnostic said, Group group) {
    Stream<String> names =
        switch (subject) {
          case ASSERT -> assertion(said.words()).stream();
          case DELETED -> said.equals(group.head()) ? deleted(group) : Stream.of();
          case CONSTRAINT -> said.equals(group.head()) ? constraints(group) : Stream.of();
          case OPTION -> options(said.words());
          case KEY ->
              KEY.matcher(said.words())
                  .results()
                  .flatMap(key -> Stream.of(key.group(1), key.group(2)));
        };
    return names.distinct().toList();
  }

  /** A part of an assertion's message will do. The empty text stands for one that has none. */
  static boolean has(Exact.Subject subject, String value, Diagnostic said, Group group) {
    List<String> names = of(subject, said, group);
    return switch (subject) {
      case ASSERT ->
          names.stream().anyMatch(text -> value.isEmpty() ? text.isEmpty() : text.contains(value));
      case DELETED, CONSTRAINT -> names.contains(value.replaceFirst("^(\\w*::)+", ""));
      case OPTION -> names.contains(plainOption(value));
      case KEY -> names.contains(value);
    };
  }

  private static Optional<String> assertion(String words) {
    Matcher found = ASSERT.matcher(words);
    if (!found.matches()) {
      return Optional.empty();
    }
    // Older Clangs, and GCC for C, print the message as a literal.
    String plain = Objects.requireNonNullElse(found.group(1), "");
    String literal =
        plain.matches("\"([^\"\\\\]|\\\\.){0,999}\"")
            ? plain.substring(1, plain.length() - 1)
            : found.group(2);
    return Optional.of(literal == null ? plain : unescaped(literal));
  }

  private static String unescaped(String literal) {
    try {
      String bytes = new String(literal.getBytes(UTF_8), ISO_8859_1).translateEscapes();
      return new String(bytes.getBytes(ISO_8859_1), UTF_8);
    } catch (IllegalArgumentException e) {
      return literal;
    }
  }

  private static Stream<String> deleted(Group group) {
    String words = group.head().words();
    String unquoted = QUOTED.matcher(words).replaceAll("");
    if (!unquoted.contains("deleted") || assertion(words).isPresent()) {
      return Stream.of();
    }
    return Stream.of(
            firstGroups(DELETED_OPERATOR, words).map(sign -> "operator" + sign),
            Stream.of("operator=").filter(any -> unquoted.contains("assignment operator is")),
            firstGroups(MARKED_DELETED, group.text())
                .limit(1)
                .flatMap(name -> baseName(name).stream()),
            // What follows "aka" is the class, and what precedes it only an alias.
            DELETED_BY_NAME
                .matcher(words)
                .results()
                .flatMap(found -> reversed(firstGroups(QUOTED, found.group()).toList()))
                .flatMap(name -> baseName(name).stream()))
        .flatMap(names -> names);
  }

  /** The outermost comes first, as Clang lists them. GCC begins with the innermost. */
  private static Stream<String> constraints(Group group) {
    String text = group.text();
    List<String> concepts = firstGroups(UNSATISFIED, text).toList();
    Stream<String> names =
        text.contains("required for the satisfaction of")
            ? Stream.concat(reversed(concepts), firstGroups(FALSE, text))
            : text.lines()
                .flatMap(
                    line ->
                        Stream.concat(firstGroups(UNSATISFIED, line), firstGroups(FALSE, line)));
    return names.flatMap(name -> baseName(name).stream());
  }

  private static Stream<String> options(String words) {
    return Stream.concat(
        firstGroups(OPTIONS, words)
            .flatMap(list -> Stream.of(list.split(",")))
            .filter(option -> !option.equals("-Werror"))
            .map(Subjects::plainOption),
        firstGroups(LINT, words).map(category -> "-Xlint:" + category));
  }

  private static String plainOption(String option) {
    return option.replaceFirst("^-Werror=", "-W").replaceFirst("=\\d*$", "");
  }

  /** The function or the class that a compiler spells so, without its scope and its arguments. */
  public static Optional<String> baseName(String spelt) {
    // GCC puts the module after a name, as in Box@shapes.
    String text = spelt.replaceFirst("(?s) \\[with .*", "").replaceAll("@[\\w.]+(:[\\w.]+)?", "");
    Matcher operator = OPERATOR.matcher(text);
    if (operator.find()) {
      return Optional.of("operator" + operator.group(1));
    }
    StringBuilder outer = new StringBuilder();
    int depth = 0;
    for (int i = 0; i < text.length() && (depth > 0 || text.charAt(i) != '('); i++) {
      char c = text.charAt(i);
      depth += c == '<' ? 1 : 0;
      outer.append(depth == 0 ? String.valueOf(c) : "");
      depth -= c == '>' && depth > 0 ? 1 : 0;
    }
    return firstGroups(LAST_NAME, outer.toString()).findFirst();
  }

  private static Stream<String> firstGroups(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(found -> found.group(1));
  }

  private static Stream<String> reversed(List<String> names) {
    return IntStream.range(0, names.size()).mapToObj(index -> names.get(names.size() - 1 - index));
  }
}
