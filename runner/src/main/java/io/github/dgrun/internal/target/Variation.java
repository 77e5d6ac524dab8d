package io.github.dgrun.internal.target;

import java.util.List;

/** One pass over the suite: a board, and the flags that every C and C++ test gets there. */
public record Variation(String name, Board board, List<String> flags) {
  public static Variation local() {
    return new Variation("unix", new LocalBoard(), List.of());
  }
}
