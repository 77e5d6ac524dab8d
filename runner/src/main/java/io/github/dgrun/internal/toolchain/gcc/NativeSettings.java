package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Spelling;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.target.BoardTools;
import io.github.dgrun.internal.target.CompilerChoice;
import io.github.dgrun.internal.target.TargetSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's choices for C and C++. An empty command means the usual compiler.
 *
 * @param flags for every build; {@code dg-skip-if} sees them
 * @param linker the name for {@code -fuse-ld}
 * @param base the folder that relative paths start from, in these flags and in the run's others
 * @param cmake the folder in which CMake recorded its commands
 * @param coverage whether the counts of gcov are kept
 */
public record NativeSettings(
    List<String> cxx,
    List<String> cc,
    List<String> flags,
    List<String> linkFlags,
    @Nullable String linker,
    Path base,
    @Nullable Path cmake,
    boolean coverage) {

  private static final List<String> SANITIZERS =
      List.of("address", "leak", "memory", "thread", "undefined");

  public static NativeSettings of(Settings settings) {
    Path base = settings.base().toAbsolutePath();
    Path cmake = settings.path(Schema.CMAKE).map(Path::toAbsolutePath).orElse(null);
    List<String> cxx = command(only(settings, Schema.CXX), base);
    List<String> cc = command(only(settings, Schema.CC), base);
    boolean coverage = settings.isOn(Schema.COVERAGE);
    return new NativeSettings(
        cxx.isEmpty() ? recorded(cmake, Language.CXX) : cxx,
        cxx.isEmpty() && cc.isEmpty() ? recorded(cmake, Language.C) : cc,
        Lists.concat(
            sanitizerFlags(settings),
            coverage ? CoverageCounts.FLAGS : List.of(),
            settings.words(Schema.FLAGS)),
        settings.words(Schema.LDFLAGS),
        settings.find(Schema.LINKER).orElse(null),
        base,
        cmake,
        coverage);
  }

  private static List<String> recorded(@Nullable Path cmake, Language language) {
    return Optional.ofNullable(cmake)
        .flatMap(folder -> CMakeRecord.of(folder, language))
        .map(record -> record.compilation().programs())
        .orElse(List.of());
  }

  private static String only(Settings settings, Setting<String> compiler) {
    List<String> given = CompilerChoice.commands(settings, compiler).stream().distinct().toList();
    if (given.size() > 1) {
      throw new CannotRunException(
          "%s takes one value here, but is given %s; check and check-compile take several"
              .formatted(settings.spell(compiler), String.join(" and ", given)));
    }
    return String.join("", given);
  }

  private static List<String> command(String text, Path base) {
    // A program's path may hold blanks.
    boolean whole = Programs.find(text).isPresent() || Programs.find(base + "/" + text).isPresent();
    return TargetSettings.command(whole ? List.of(text) : ShellWords.split(text), base);
  }

  /** These settings, with a board's compilers where the user chose none. */
  NativeSettings or(BoardTools board) {
    BoardTools chosen = board.and(BoardTools.compiling(cxx, cc, List.of()));
    // This machine's C compiler must not stand in for a board's that is missing.
    List<String> c = chosen.cc().isEmpty() && cxx.isEmpty() ? sibling(board.cxx()) : chosen.cc();
    return new NativeSettings(chosen.cxx(), c, flags, linkFlags, linker, base, cmake, coverage);
  }

  /** The command that compiles a language. The C compiler defaults to the C++ one's sibling. */
  List<String> compiler(Language language) {
    if (language != Language.C) {
      return cxx.isEmpty() ? firstFound("g++", "c++", "clang++") : cxx;
    } else if (!cc.isEmpty()) {
      return cc;
    }
    List<String> sibling = sibling(cxx);
    return !sibling.equals(cxx) && Programs.find(sibling.get(0)).isPresent()
        ? sibling
        : firstFound("gcc", "cc", "clang");
  }

  private static List<String> sibling(List<String> cxx) {
    return cxx.stream()
        .map(
            word ->
                word.replaceFirst("clang\\+\\+([^/]*)$", "clang$1")
                    .replaceFirst("g\\+\\+([^/]*)$", "gcc$1"))
        .filter(word -> !word.startsWith("-std"))
        .toList();
  }

  private static List<String> firstFound(String... names) {
    return List.of(
        Stream.of(names)
            .filter(name -> Programs.find(name).isPresent())
            .findFirst()
            .orElse(names[0]));
  }

  private static List<String> sanitizerFlags(Settings settings) {
    List<String> names =
        settings.all(Schema.SANITIZE).stream()
            .flatMap(text -> Stream.of(text.split(",", -1)))
            .map(String::strip)
            .distinct()
            .toList();
    for (String name : names) {
      if (!SANITIZERS.contains(name)) {
        throw new CannotRunException(
            "%s takes %s, not \"%s\"%s"
                .formatted(
                    settings.spell(Schema.SANITIZE),
                    String.join(", ", SANITIZERS),
                    name,
                    Spelling.suggestion(name, SANITIZERS)));
      }
    }
    // Line tables and frame pointers put files and lines in a report's stacks.
    return names.isEmpty()
        ? List.of()
        : List.of("-fsanitize=" + String.join(",", names), "-fno-omit-frame-pointer", "-g1");
  }
}
