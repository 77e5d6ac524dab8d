package io.github.dgrun.internal.model;

import java.util.Optional;

/** Where a directive applies, and where it is expected to fail. */
public record Selector(Optional<Condition> target, Optional<Condition> xfail) {
  public static final Selector ABSENT = new Selector(Optional.empty(), Optional.empty());
}
