package io.github.dgrun.internal.toolchain.gcc;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An {@code #include}, {@code #define} or {@code #undef} that a test begins with.
 *
 * @param text written so that it means the same in any folder
 * @param covers how many of the lines before this one come from inside the header that it includes
 */
record PrefixLine(String text, int covers) {
  static final String INCLUDE = "#include ";

  /** A source that reads these lines, each of them once. */
  static String source(List<PrefixLine> lines) {
    StringBuilder source = new StringBuilder();
    for (int index = lines.size() - 1; index >= 0; index -= 1 + lines.get(index).covers()) {
      source.insert(0, lines.get(index).text() + "\n");
    }
    return source.toString();
  }

  /**
   * Each start of the lines that ends in an include, the longest first. Macros alone save nothing,
   * and would keep the compiler from taking the user's own precompiled header.
   */
  static List<List<PrefixLine>> starts(List<PrefixLine> lines) {
    return IntStream.iterate(lines.size(), size -> size > 0, size -> size - 1)
        .filter(size -> lines.get(size - 1).text().startsWith(INCLUDE))
        .mapToObj(size -> lines.subList(0, size))
        .toList();
  }

  /** How the log names them. */
  static String describe(List<PrefixLine> lines) {
    return lines.stream()
        .map(line -> line.text().replaceFirst("^" + INCLUDE, ""))
        .collect(Collectors.joining(" "));
  }
}
