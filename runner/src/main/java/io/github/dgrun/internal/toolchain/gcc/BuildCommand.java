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
 * @param words without the file that it works on
 */
record BuildCommand(Path folder, List<String> words) {
  /** What names the one file's language and outputs, or its precompiled header's faults. */
  private static final Pattern NOT_FOR_TESTS =
      Pattern.compile(
          "(?s)-[cS-]|-[ox].*|-M(M?D|P|[FTQJ].*)|-Wp,-M.*|-Winvalid-pch"
              + "|-(Wl,|Xlinker )--dependency-file.*");

  static final Pattern FOR_LINKER = Pattern.compile("(?s)-[lL].*|-Wl,.*|-Xlinker .*|[^-].*");

  /** Options of a link that change no compilation. */
  private static final Pattern ONLY_LINKS =
      Pattern.compile("(?s)-(rdynamic|s|(no-)?pie|static(-lib.*|-pie)?|fuse-ld=.*)");

  /** Options of a compilation that change no link. */
  private static final Pattern ONLY_COMPILES =
      Pattern.compile(
          "(?s)-([IDUi]|W(?!l,)|std=|fvisibility|pedantic|Xclang ).*|-w|-g[0-3]?|-O[0-3sg]?"
              + "|-f(PI[CE]|pi[ce]|no-(rtti|exceptions))");

  /** What C and C++ must agree on to use one library. */
  private static final Pattern FOR_ANY_LANGUAGE =
      Pattern.compile(
          "(?s)-([IDUOgm]|isystem|iquote|idirafter|isysroot|-sysroot|-?target|pthread|fsanitize"
              + "|f(no-)?(short-|pack-struct|(un)?signed-char)).*");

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
    return words(options(this).filter(matching(FOR_ANY_LANGUAGE)));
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
            .allMatch(isRepeated(compilation).or(matching(FOR_LINKER)).or(matching(ONLY_LINKS)))
        && compilation.options(compilation).allMatch(matching(ONLY_COMPILES).or(linking::contains));
  }

  private static Predicate<List<String>> isRepeated(BuildCommand compilation) {
    Set<List<String>> compiling = compilation.options(compilation).collect(Collectors.toSet());
    return matching(FOR_LINKER).negate().and(compiling::contains);
  }

  static Predicate<List<String>> matching(Pattern pattern) {
    return option -> pattern.matcher(String.join(" ", option)).matches();
  }

  private static List<String> words(Stream<List<String>> options) {
    return options.flatMap(List::stream).toList();
  }

  /** A link may begin with an object, so the compilation tells how many words name programs. */
  private Stream<List<String>> options(BuildCommand compilation) {
    FlagPaths paths = new FlagPaths(new PathBases(List.of(folder)));
    List<String> flags = words.subList(compilation.programs().size(), words.size());
    return FlagPaths.options(paths.inFlags(flags)).stream()
        .filter(matching(NOT_FOR_TESTS).negate());
  }

  /** The same with the words of its response files in their place, and without some words. */
  BuildCommand without(Predicate<String> unwanted) {
    FlagPaths paths = new FlagPaths(new PathBases(List.of(folder)));
    return new BuildCommand(
        folder, paths.expanded(words, 0).stream().filter(unwanted.negate()).toList());
  }
}
