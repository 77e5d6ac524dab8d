package io.github.dgrun.internal.toolchain;

import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a tool splits the text of a file that it is given as {@code @FILE}. */
public enum ArgumentFileSyntax {
  /** Unlike in a shell, a backslash escapes anything, even between quotes. */
  GCC("(?s:([\"'])((?:\\\\.|(?!\\1)[^\\\\])*+)\\1|\\\\.)", "(?:%s|[^\\s\\\\])++", "(?s)\\\\(.)"),

  /**
   * A backslash escapes only between quotes, which end with their line unless it joins the next.
   */
  JAVA(
      "([\"'])((?:\\\\\\R\\s*+|\\\\.|(?!\\1).)*+)\\1?",
      "#.*|(?:[^\\s\"']++|%s)++",
      "\\\\(?:\\R\\s*|(.))");

  /** A part of a word in which escapes count. The second group is what stands between quotes. */
  private final Pattern quoted;

  private final Pattern word;
  private final Pattern escape;

  ArgumentFileSyntax(String quoted, String word, String escape) {
    this.quoted = Pattern.compile(quoted);
    this.word = Pattern.compile(word.formatted(quoted));
    this.escape = Pattern.compile(escape);
  }

  public List<String> words(String text) {
    return word.matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(found -> this == GCC || !found.startsWith("#"))
        .map(found -> quoted.matcher(found).replaceAll(this::unquoted))
        .toList();
  }

  private String unquoted(MatchResult part) {
    String inside = Objects.requireNonNullElse(part.group(2), part.group());
    return Matcher.quoteReplacement(escape.matcher(inside).replaceAll(this::unescaped));
  }

  private String unescaped(MatchResult found) {
    String letter = Objects.requireNonNullElse(found.group(1), "");
    return this == JAVA && letter.matches("[nrtf]")
        ? found.group().translateEscapes()
        : Matcher.quoteReplacement(letter);
  }
}
