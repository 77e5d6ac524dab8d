package io.github.dgrun.internal.tcl;

import java.util.List;

/** Drops the lines in which any of some patterns is found. */
public final class LinePruner {
  private final List<TclRegex> patterns;

  public LinePruner(List<String> patterns) {
    this.patterns = patterns.stream().map(TclRegex::compile).toList();
  }

  public String prune(String text) {
    if (patterns.isEmpty() || text.isEmpty()) {
      return text;
    }
    StringBuilder kept = new StringBuilder();
    text.lines()
        .filter(line -> patterns.stream().noneMatch(pattern -> pattern.foundIn(line)))
        .forEach(line -> kept.append(line).append('\n'));
    return kept.toString();
  }
}
