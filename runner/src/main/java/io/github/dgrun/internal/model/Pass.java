package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.Lists;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One pass over a suite.
 *
 * @param compiler what reports call the C and C++ compiler; empty unless the run has several
 * @param variation what follows the board's name, such as {@code /-m32}
 * @param permutation flags under which results must be those of the pass without them
 */
public record Pass(String board, String compiler, String variation, List<String> permutation) {
  /** No board has a parenthesis in its name, and no compiler's label has one or a slash. */
  private static final Pattern WITH_COMPILER = Pattern.compile("([^()]+)\\(([^()]+)\\)");

  public static final Pass LOCAL = named("unix");

  /**
   * From a name such as {@code unix/-m32} or {@code unix(clang++)/-m32}. A report's name does not
   * set the permutation apart.
   */
  public static Pass named(String name) {
    String head = name.split("/", 2)[0];
    String variation = name.substring(head.length());
    Matcher parts = WITH_COMPILER.matcher(head);
    return parts.matches()
        ? new Pass(parts.group(1), parts.group(2), variation, List.of())
        : new Pass(head, "", variation, List.of());
  }

  public Pass permuted(List<String> flags) {
    return new Pass(board, compiler, variation, flags);
  }

  public Pass withCompiler(String label) {
    return new Pass(board, label, variation, permutation);
  }

  /** As reports show it. */
  public String name() {
    String head = compiler.isEmpty() ? board : board + "(" + compiler + ")";
    return String.join("/", Lists.concat(List.of(head + variation), permutation));
  }
}
