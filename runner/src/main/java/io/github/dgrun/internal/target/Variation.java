package io.github.dgrun.internal.target;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.support.Lists;
import java.util.List;

/**
 * One pass over the suite. Its {@code toString} says all that can change a result.
 *
 * @param flags for every C and C++ build; {@code dg-skip-if} sees them
 * @param permutation flags under which results must be those of the pass without them
 */
public record Variation(
    String name,
    Board board,
    BoardTools tools,
    List<String> flags,
    Permutation permutation,
    CompilerChoice compiler) {
  public Variation(
      String name, Board board, BoardTools tools, List<String> flags, Permutation permutation) {
    this(name, board, tools, flags, permutation, CompilerChoice.ONLY);
  }

  Variation with(CompilerChoice choice) {
    return new Variation(
        Pass.named(name).withCompiler(choice.label()).name(),
        board,
        tools,
        flags,
        permutation,
        choice);
  }

  public Pass pass() {
    int permuted = permutation.flags().stream().mapToInt(flag -> 1 + flag.length()).sum();
    return Pass.named(name.substring(0, name.length() - permuted)).permuted(permutation.flags());
  }

  public static Variation local() {
    return new Variation("unix", new LocalBoard(), BoardTools.NONE, List.of(), Permutation.NONE);
  }

  /** Its own flags for C and C++, and its permutation's. */
  public List<String> nativeFlags() {
    return Lists.concat(flags, permutation.flagsFor(Language.CXX));
  }

  public Variation permuted(Permutation other) {
    return new Variation(
        name + "/" + String.join("/", other.flags()), board, tools, flags, other, compiler);
  }
}
