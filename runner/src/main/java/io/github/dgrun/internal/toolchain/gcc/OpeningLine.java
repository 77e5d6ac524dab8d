package io.github.dgrun.internal.toolchain.gcc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A preprocessor line that a test begins with, and that a precompiled header can hold. */
sealed interface OpeningLine {
  /** How the log names it. */
  String label();

  /**
   * An {@code #include}.
   *
   * @param header with its brackets or quotes, as it must be written elsewhere to mean this file
   * @param covers how many of the lines before this one are the header's own opening
   */
  record Include(String header, int covers) implements OpeningLine {
    @Override
    public String label() {
      return header;
    }
  }

  /** A {@code #define} or {@code #undef}, as it was written. */
  record Macro(String label) implements OpeningLine {}

  /** A source that reads these lines, each of them once. */
  static String source(List<OpeningLine> lines) {
    List<String> kept = new ArrayList<>();
    for (int index = lines.size() - 1; index >= 0; index--) {
      if (lines.get(index) instanceof Include include) {
        kept.add(0, "#include " + include.header());
        index -= include.covers();
      } else {
        kept.add(0, lines.get(index).label());
      }
    }
    return kept.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  static String describe(List<OpeningLine> lines) {
    return lines.stream().map(OpeningLine::label).collect(Collectors.joining(" "));
  }
}
