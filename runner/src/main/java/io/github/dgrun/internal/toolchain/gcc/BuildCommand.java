package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.toolchain.PathBases;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command of the user's own build, from which tests take their flags.
 *
 * @param folder where it runs
 * @param words without the file that it works on
 */
record BuildCommand(Path folder, List<String> words) {

  /** The compiler, after any launcher. */
  List<String> programs() {
    return words.stream().takeWhile(word -> !word.matches("(?s)[-@].*")).toList();
  }

  /** The flags of this compilation. */
  List<String> flags() {
    return words(options(this));
  }

  /** Those of {@link #flags} that suit a file in the other of C and C++. */
  List<String> flagsForOtherLanguage() {
    return words(options(this).filter(matching(Option.FOR_ANY_LANGUAGE)));
  }

  /**
   * The flags of this link. Those that it repeats from the compilation are left out: they would
   * follow a test's own options, and override them.
   */
  List<String> linkFlags(BuildCommand compilation) {
    return words(options(compilation).filter(isRepeated(compilation).negate()));
  }

  /** The flags that {@link #linkFlags} leaves out. */
  List<String> repeated(BuildCommand compilation) {
    return words(options(compilation).filter(isRepeated(compilation)));
  }

  /**
   * Whether one command with the flags of both does what the compilation and this link do. If only
   * one of them has {@code -fopenmp}, say, it does not.
   */
  boolean canJoin(BuildCommand compilation) {
    Set<List<String>> linking = options(compilation).collect(Collectors.toSet());
    return linking.stream()
            .allMatch(
                isRepeated(compilation)
                    .or(matching(Option.FOR_LINKER))
                    .or(matching(Option.ONLY_LINKS)))
        && compilation
            .options(compilation)
            .allMatch(matching(Option.ONLY_COMPILES).or(linking::contains));
  }

  private static Predicate<List<String>> isRepeated(BuildCommand compilation) {
    Set<List<String>> compiling = compilation.options(compilation).collect(Collectors.toSet());
    return matching(Option.FOR_LINKER).negate().and(compiling::contains);
  }

  private static Predicate<List<String>> matching(Option kind) {
    return kind::is;
  }

  private static List<String> words(Stream<List<String>> options) {
    return options.flatMap(List::stream).toList();
  }

  /** A link may begin with an object, so the compilation tells how many words name programs. */
  private Stream<List<String>> options(BuildCommand compilation) {
    FlagPaths paths = new FlagPaths(new PathBases(List.of(folder)));
    List<String> flags = words.subList(compilation.programs().size(), words.size());
    return Option.split(paths.inFlags(flags)).stream()
        .filter(matching(Option.NOT_FOR_TESTS).negate());
  }

  /** The same with the words of its response files in their place, and without some words. */
  BuildCommand without(Predicate<String> unwanted) {
    FlagPaths paths = new FlagPaths(new PathBases(List.of(folder)));
    return new BuildCommand(
        folder, paths.expanded(words, 0).stream().filter(unwanted.negate()).toList());
  }
}
