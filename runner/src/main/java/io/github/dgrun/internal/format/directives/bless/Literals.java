package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.support.WholePath;
import io.github.dgrun.internal.tcl.regex.TclRegex;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes patterns that match given text, and that any comment of any encoding can hold. */
final class Literals {
  /** Not {@code .*}, which in Tcl runs on into the next message. */
  private static final String ANY_FOLDER = "[^\\n]*";

  private final List<Path> folders;

  /** These folders differ between machines and runs, so patterns leave them open. */
  Literals(List<Path> varying) {
    folders =
        varying.stream()
            .sorted(Comparator.comparingInt((Path folder) -> -folder.toString().length()))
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
