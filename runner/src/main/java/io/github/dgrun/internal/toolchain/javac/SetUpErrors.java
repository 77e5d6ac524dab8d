package io.github.dgrun.internal.toolchain.javac;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells by their keys and positions which of javac's errors say nothing about a test's code. */
public final class SetUpErrors {
  /** Of the errors with no position, only a processor's and -Werror's can be the test's own. */
  private static final Pattern UNPLACED =
      Pattern.compile(
          "error: .* \\[compiler\\.err\\.(?!proc\\.messager\\]|warnings\\.and\\.werror\\])\\S+\\]",
          Pattern.DOTALL);

  /** A package or a class file that is missing or unreadable, as a header may be in C. */
  private static final Pattern NO_LIBRARY =
      Pattern.compile(
          ".* \\[compiler\\.err\\.(doesnt\\.exist|(proc\\.)?cant\\.access(\\.1)?"
              + "|module\\.not\\.found|error\\.reading\\.file|class\\.cant\\.write"
              + "|illegal\\.char\\.for\\.encoding|unmappable\\.\\w+)\\]",
          Pattern.DOTALL);

  private static final String WERROR = " [compiler.err.warnings.and.werror]";

  private SetUpErrors() {}

  /** The first such message in javac's output. */
  public static Optional<String> first(String output) {
    List<String> lines = output.lines().toList();
    return lines.stream()
        .filter(UNPLACED.asMatchPredicate().or(NO_LIBRARY.asMatchPredicate()))
        .findFirst()
        .or(() -> fatalWarning(lines));
  }

  /** The warning about options or paths that alone made -Werror reject the test. */
  private static Optional<String> fatalWarning(List<String> lines) {
    List<String> others =
        lines.stream()
            .filter(line -> !line.endsWith(WERROR))
            .filter(line -> line.matches("(?s).* \\[compiler\\.(err|warn)\\.\\S+\\]"))
            .toList();
    boolean earned =
        others.stream()
            .anyMatch(line -> !line.startsWith("warning: ") || line.endsWith(".proc.messager]"));
    return earned ? Optional.empty() : others.stream().findFirst();
  }
}
