package io.github.dgrun.internal.engine.bless;

import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes patterns that match given text, and that any comment of any encoding can hold. */
final class Literals {
  /** Not {@code .*}, which in Tcl runs on into the next message. */
  private static final String ANY_FOLDER = "[^\\n]*";

  private final Pattern folders;

  /** These folders differ between machines and runs, so patterns leave them open. */
  Literals(List<Path> varying) {
    folders =
        Pattern.compile(
            varying.stream()
                .map(Path::toString)
                .sorted(Comparator.comparingInt(String::length).reversed())
                .map(Pattern::quote)
                .collect(Collectors.joining("|")));
  }

  String pattern(String text) {
    return Stream.of(folders.split(text, -1))
        .map(TclRegex::quote)
        .collect(Collectors.joining(ANY_FOLDER))
        .replace("*/", "*[/]");
  }

  /** The pattern as one word of a directive. */
  static String word(String pattern) {
    return TclWords.quote(
        pattern.codePoints().mapToObj(Literals::ascii).collect(Collectors.joining()));
  }

  private static String ascii(int c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default ->
          c >= ' ' && c <= '~'
              ? Character.toString(c)
              : c > Character.MAX_VALUE
                  ? String.format(Locale.ROOT, "\\U%08x", c)
                  : String.format(Locale.ROOT, "\\u%04x", c);
    };
  }
}
