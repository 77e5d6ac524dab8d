package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.format.directives.plan.ExactFlags;
import io.github.dgrun.internal.model.Exact;
import io.github.dgrun.internal.support.WholePath;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes patterns that match given text, and that any comment of any encoding can hold.
 *
 * @param folders these differ between machines and runs, so patterns leave them open
 */
record Literals(List<Path> folders) {
  /** Not {@code .*}, which in Tcl runs on into the next message. */
  private static final String ANY_FOLDER = "[^\\n]*";

  Literals {
    folders =
        folders.stream()
            .sorted(Comparator.comparingInt(folder -> -folder.toString().length()))
            .toList();
  }

  String pattern(String text) {
    Stream<String> pieces = Stream.of(text);
    for (Path folder : folders) {
      pieces = pieces.flatMap(piece -> WholePath.split(piece, folder).stream());
    }
    return pieces
        .map(TclRegex::quote)
        .collect(Collectors.joining(ANY_FOLDER))
        .replace("*/", "*[/]");
  }

  /** The pattern as one word of a directive. */
  static String word(String pattern) {
    return TclWords.quote(
        pattern.codePoints().mapToObj(Literals::ascii).collect(Collectors.joining()));
  }

  /** Flags and a pattern. An empty pattern is left out, unless a comment would take its place. */
  static String words(Exact exact, String pattern, String comment) {
    boolean leftOut = pattern.isEmpty() && !exact.subjects().isEmpty();
    return ExactFlags.spell(exact, pattern, Literals::word)
        + (leftOut && !comment.isEmpty() ? " \"\"" : "");
  }

  private static String ascii(int c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default ->
          c >= ' ' && c <= '~'
              ? Character.toString(c)
              : String.format(Locale.ROOT, c > Character.MAX_VALUE ? "\\U%08x" : "\\u%04x", c);
    };
  }
}
