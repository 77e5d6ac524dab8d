package io.github.dgrun.internal.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * How a test's directives differ from what happened, as a suite's own Tcl has found.
 *
 * @param missing the patterns of messages that did not come
 * @param excess the lines that no directive expects
 * @param output the program's, if {@code dg-output} does not match it
 */
public record Mismatches(Set<Missing> missing, Set<String> excess, Optional<String> output) {
  /** Line 0 stands for any. */
  public record Missing(int line, String pattern) {}

  /** From the messages of a worker: each is a kind and its words. */
  public static Mismatches of(List<List<String>> messages) {
    Set<Missing> missing = new LinkedHashSet<>();
    Set<String> excess = new LinkedHashSet<>();
    Optional<String> output = Optional.empty();
    for (List<String> words : messages) {
      switch (words.get(0)) {
        case "missing" ->
            missing.add(
                new Missing(
                    words.get(1).matches("\\d{1,9}") ? Integer.parseInt(words.get(1)) : 0,
                    words.get(2)));
        case "excess" -> words.get(1).lines().filter(line -> !line.isBlank()).forEach(excess::add);
        default -> output = Optional.of(words.get(1));
      }
    }
    return new Mismatches(missing, excess, output);
  }
}
