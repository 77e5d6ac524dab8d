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
    Pass pass,
    Board board,
    BoardTools tools,
    List<String> flags,
    Permutation permutation,
    CompilerChoice compiler) {
  static Variation of(String name, Board board, BoardTools tools, List<String> flags) {
    return new Variation(
        Pass.named(name), board, tools, flags, Permutation.NONE, CompilerChoice.ONLY);
  }

  public static Variation local() {
    return of("unix", new LocalBoard(), BoardTools.NONE, List.of());
  }

  public String name() {
    return pass.name();
  }

  Variation with(CompilerChoice choice) {
    return new Variation(
        pass.withCompiler(choice.label()), board, tools, flags, permutation, choice);
  }

  /** Its own flags for C and C++, and its permutation's. */
  public List<String> nativeFlags() {
    return Lists.concat(flags, permutation.flagsFor(Language.CXX));
  }

  public Variation permuted(Permutation other) {
    return new Variation(pass.permuted(other.flags()), board, tools, flags, other, compiler);
  }
}
