package io.github.dgrun.internal.toolchain.gcc;

import java.util.HashSet;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The words of a C or C++ source, in runs of lines that no call of a macro reaches out of. */
final class SourceWords {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)//[^\n]*+|/\\*.*?\\*/|R\"(\\w*)\\(.*?\\)\\1\"|\"(?:\\\\.|[^\"\\\\\n])*+\""
              + "|\\d[\\w']*+|'(?:\\\\.|[^'\\\\\n])*+'|\\\\\n|\n|[()]|\\w+");
  private static final Pattern OPENS = Pattern.compile("\\s*+\\(");
  private static final Pattern RENUMBERS = Pattern.compile("(?m)^\\s*#\\s*(line\\b|\\d)");

  /** By the first line of each run. */
  private final NavigableMap<Integer, Set<String>> runs = new TreeMap<>();

  SourceWords(String source) {
    Set<String> run = new HashSet<>();
    runs.put(0, run);
    if (RENUMBERS.matcher(source).find()) {
      return;
    }
    int line = 1;
    int depth = 0;
    for (Matcher token = TOKEN.matcher(source); token.find(); ) {
      String text = token.group();
      line += (int) text.chars().filter(letter -> letter == '\n').count();
      depth += text.equals("(") ? 1 : text.equals(")") ? -1 : 0;
      if (!text.equals("\n")) {
        run.add(text);
      } else if (depth == 0
          && !OPENS.matcher(source).region(token.end(), source.length()).lookingAt()) {
        run = new HashSet<>();
        runs.put(line, run);
      }
    }
  }

  /** None if {@code #line} has changed what the number means. */
  Set<String> around(int line) {
    return Objects.requireNonNull(runs.floorEntry(line)).getValue();
  }
}
