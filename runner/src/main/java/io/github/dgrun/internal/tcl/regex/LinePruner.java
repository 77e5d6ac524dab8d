package io.github.dgrun.internal.tcl.regex;

import io.github.dgrun.internal.support.Once;
import java.util.List;

/** Drops the lines in which any of some patterns is found. */
public final class LinePruner {
  /** Most builds are silent, so the patterns are compiled when first needed. */
  private final Once<List<TclRegex>> patterns;

  public LinePruner(List<String> patterns) {
    this.patterns = new Once<>(() -> patterns.stream().map(TclRegex::compile).toList());
  }

  /** Whether any line of the text would be dropped. */
  public boolean drops(String text) {
    return text.lines()
        .anyMatch(line -> patterns.get().stream().anyMatch(one -> one.foundIn(line)));
  }

  public String prune(String text) {
    if (text.isEmpty() || patterns.get().isEmpty()) {
      return text;
    }
    StringBuilder kept = new StringBuilder();
    text.lines().filter(line -> !drops(line)).forEach(line -> kept.append(line).append('\n'));
    return kept.toString();
  }
}
