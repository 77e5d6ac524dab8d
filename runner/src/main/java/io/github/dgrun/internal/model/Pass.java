package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.Lists;
import java.util.List;

/**
 * One pass over a suite.
 *
 * @param variation what follows the board's name, such as {@code /-m32}
 * @param permutation flags under which results must be those of the pass without them
 */
public record Pass(String board, String variation, List<String> permutation) {
  public static final Pass LOCAL = named("unix");

  /** From a name such as {@code unix/-m32}. A report's name does not set the permutation apart. */
  public static Pass named(String name) {
    String board = name.split("/", 2)[0];
    return new Pass(board, name.substring(board.length()), List.of());
  }

  public Pass permuted(List<String> flags) {
    return new Pass(board, variation, flags);
  }

  /** As reports show it. */
  public String name() {
    return String.join("/", Lists.concat(List.of(board + variation), permutation));
  }
}
