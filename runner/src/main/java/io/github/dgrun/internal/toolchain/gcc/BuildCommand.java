package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.toolchain.PathBases;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A command of the user's own build, from which tests take their flags.
 *
 * @param folder where it runs
 */
record BuildCommand(Path folder, List<String> words) {
  /** What names the one file and its outputs, and what would turn a test's asserts off. */
  private static final Pattern NOT_FOR_TESTS =
      Pattern.compile(
          "(?s)-[cS-]|-[ox].*|-M(M?D|P|[FTQJ].*)|-Wp,-M.*|-D ?NDEBUG(=.*)?"
              + "|-(Wl,|Xlinker )--dependency-file.*");

  private static final Pattern FOR_LINKER =
      Pattern.compile("(?s)-[lL].*|-Wl,.*|-Xlinker .*|[^-].*");

  /** What C and C++ must agree on to use one library. */
  private static final Pattern FOR_ANY_LANGUAGE =
      Pattern.compile(
          "(?s)-([IDUOgm]|isystem|iquote|idirafter|isysroot|-sysroot|-?target|pthread|fsanitize).*");

  /** The compiler, after any launcher. */
  List<String> programs() {
    return words.stream().takeWhile(word -> !word.matches("(?s)[-@].*")).toList();
  }

  /** The flags of this compilation. */
  List<String> flags() {
    return select(programs().size(), option -> option.startsWith("-"));
  }

  /** Those of {@link #flags} that suit a file in the other of C and C++. */
  List<String> flagsForOtherLanguage() {
    return select(programs().size(), FOR_ANY_LANGUAGE.asMatchPredicate());
  }

  /**
   * The flags of this link. Those that it repeats from the compilation are left out: they would
   * follow a test's own options, and override them.
   */
  List<String> linkFlags(BuildCommand compilation) {
    Set<String> repeated =
        compilation
            .options(compilation.programs().size())
            .map(option -> String.join(" ", option))
            .collect(Collectors.toSet());
    return select(
        compilation.programs().size(),
        FOR_LINKER.asMatchPredicate().or(option -> !repeated.contains(option)));
  }

  private List<String> select(int programs, Predicate<String> wanted) {
    Predicate<String> kept = wanted.and(NOT_FOR_TESTS.asMatchPredicate().negate());
    return options(programs)
        .filter(option -> kept.test(String.join(" ", option)))
        .flatMap(List::stream)
        .toList();
  }

  private Stream<List<String>> options(int programs) {
    FlagPaths paths = new FlagPaths(new PathBases(List.of(folder)));
    return FlagPaths.options(paths.inFlags(words.subList(programs, words.size()))).stream();
  }
}
