package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the files that {@code javac} and {@code java} take as {@code @FILE}. */
final class ArgumentFiles {
  /** A quotation ends with its line, unless a backslash continues it. */
  private static final Pattern QUOTED =
      Pattern.compile("([\"'])((?:\\\\\\R\\s*+|\\\\.|(?!\\1).)*+)\\1?");

  private static final Pattern WORD_OR_COMMENT =
      Pattern.compile("#.*|(?:[^\\s\"']++|" + QUOTED.pattern() + ")++");

  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:\\R\\s*|(.))");

  private ArgumentFiles() {}

  static List<String> read(Path file) {
    String text;
    try {
      text = Text.decode(Files.readAllBytes(file));
    } catch (IOException e) {
      throw new BadTestException("cannot read @" + file + ": " + CannotRunException.describe(e));
    }
    List<String> words =
        WORD_OR_COMMENT
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .filter(word -> !word.startsWith("#"))
            .map(word -> QUOTED.matcher(word).replaceAll(ArgumentFiles::unquoted))
            .toList();
    if (words.stream().anyMatch(word -> word.startsWith("@"))) {
      throw new BadTestException("@" + file + " names another argument file, which Java refuses");
    }
    return words;
  }

  private static String unquoted(MatchResult quoted) {
    return Matcher.quoteReplacement(
        ESCAPE.matcher(quoted.group(2)).replaceAll(ArgumentFiles::unescaped));
  }

  private static String unescaped(MatchResult escape) {
    String letter = escape.group(1);
    if (letter == null) {
      return "";
    }
    return "nrtf".contains(letter)
        ? escape.group().translateEscapes()
        : Matcher.quoteReplacement(letter);
  }
}
