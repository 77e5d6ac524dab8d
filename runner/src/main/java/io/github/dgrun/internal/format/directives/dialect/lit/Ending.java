package io.github.dgrun.internal.format.directives.dialect.lit;

import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the end of a file's name asks for in libc++'s format. The first that fits counts. */
enum Ending {
  SCRIPT("\\.sh\\.[^./]+"),
  /** Its script writes further tests. */
  GENERATOR("\\.gen\\.[^./]+"),
  COMPILES("\\.compile\\.pass\\.(cpp|mm)"),
  DOES_NOT_COMPILE("\\.compile\\.fail\\.cpp"),
  LINKS("\\.link\\.pass\\.(cpp|mm)"),
  DOES_NOT_LINK("\\.link\\.fail\\.cpp"),
  VERIFIES("\\.verify\\.cpp"),
  RUNS("\\.pass\\.(cpp|mm)"),
  /** As {@link #VERIFIES} under Clang, and otherwise as {@link #DOES_NOT_COMPILE}. */
  FAILS("\\.fail\\.cpp");

  @SuppressWarnings("ImmutableEnumChecker") // A pattern never changes.
  private final Pattern pattern;

  Ending(String regex) {
    pattern = Pattern.compile(regex + "\\z");
  }

  static Optional<Ending> of(String name) {
    return Stream.of(values()).filter(ending -> ending.pattern.matcher(name).find()).findFirst();
  }
}
