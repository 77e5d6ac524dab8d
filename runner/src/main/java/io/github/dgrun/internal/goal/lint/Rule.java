package io.github.dgrun.internal.goal.lint;

import io.github.dgrun.internal.support.CannotRunException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The kinds of mistake. */
public enum Rule {
  MALFORMED,
  UNKNOWN,
  IGNORED,
  ORDER,
  NEVER_RUNS,
  UNPINNED,
  NO_INPUT,
  DUPLICATE,
  ORPHAN;

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static Rule named(String word) {
    List<String> words = Stream.of(values()).map(Rule::word).toList();
    if (!words.contains(word)) {
      throw new CannotRunException(
          "unknown lint rule " + word + "; there are " + String.join(", ", words));
    }
    return values()[words.indexOf(word)];
  }
}
