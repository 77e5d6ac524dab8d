package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.toolchain.PathBases;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * A compile or link command of the user's own build, from which tests take their flags.
 *
 * @param folder where it runs
 * @param words without the source or the object that it works on
 */
record BuildCommand(Path folder, List<String> words) {

  /** The compiler, after any launcher. */
  List<String> programs() {
    return words.stream().takeWhile(word -> !word.matches("(?s)[-@].*")).toList();
  }

  List<String> flags() {
    return flagsAfter(programs().size());
  }

  /**
   * The words from this one on, with absolute paths, and without those that are for one file alone.
   */
  List<String> flagsAfter(int programs) {
    FlagPaths paths = new FlagPaths(new PathBases(List.of(folder)));
    return Option.NOT_FOR_TESTS.without(paths.inFlags(words.subList(programs, words.size())));
  }

  /** The same with the words of its response files in their place, and without some words. */
  BuildCommand without(Predicate<String> unwanted) {
    FlagPaths paths = new FlagPaths(new PathBases(List.of(folder)));
    return new BuildCommand(
        folder, paths.expanded(words, 0).stream().filter(unwanted.negate()).toList());
  }
}
