package io.github.dgrun.internal.tcl.regex;

import java.util.List;

/** Drops the lines in which any of some patterns is found. */
public final class LinePruner {
  private final List<TclRegex> patterns;

  public LinePruner(List<String> patterns) {
    this.patterns = patterns.stream().map(TclRegex::compile).toList();
  }

  /** Whether any line of the text would be dropped. */
  public boolean drops(String text) {
    return text.lines().anyMatch(line -> patterns.stream().anyMatch(one -> one.foundIn(line)));
  }

  public String prune(String text) {
    if (patterns.isEmpty() || text.isEmpty()) {
      return text;
    }
    StringBuilder kept = new StringBuilder();
    text.lines().filter(line -> !drops(line)).forEach(line -> kept.append(line).append('\n'));
    return kept.toString();
  }
}
