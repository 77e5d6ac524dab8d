package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.cache.Cache;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How CMake would compile and link a program that uses the library under test. The script {@code
 * cmake/record} writes it during the build.
 */
record CMakeRecord(BuildCommand compilation, BuildCommand link) {
  /** Starts each command. Its folder and its words follow, and a NUL ends each of them. */
  private static final String MARK = "dgrun-command 1\0";

  private static final Pattern STAND_IN =
      Pattern.compile("(?s).*dgrun-stand-in\\.cc?(\\.o|\\.obj)?");

  private static final Pattern RUN_PATH = Pattern.compile("(?s)-Wl,.*|(-?-rpath=)?[/$].*");
  private static final Pattern ORIGIN = Pattern.compile("\\$(ORIGIN\\b|\\{ORIGIN})");

  /** What names the list of headers or the precompiled file, for GCC and for Clang. */
  private static final Pattern PRECOMPILED =
      Pattern.compile(
          "(?:-Xclang\0)?-include(-pch)?\0(?:-Xclang\0)?([^\0]*/cmake_pch\\.h(?:xx)?)(?:\\.pch)?\0");

  /** Empty if the project has not enabled the language. */
  static Optional<CMakeRecord> of(Path folder, Language language) {
    if (Stream.of(Language.C, Language.CXX)
        .noneMatch(one -> Files.exists(file(folder, one, ".commands")))) {
      throw new CannotRunException(
          "CMake has recorded no commands in " + folder + "; build the project first");
    }
    return Optional.of(file(folder, language, ".commands"))
        .filter(Files::exists)
        .map(CMakeRecord::read);
  }

  private static Path file(Path folder, Language language, String ending) {
    return folder.resolve((language == Language.C ? "C" : "CXX") + ending);
  }

  private static CMakeRecord read(Path file) {
    String text = Text.read(file);
    List<List<String>> commands =
        Stream.of(text.split(MARK, -1))
            .skip(1)
            .map(command -> List.of(command.split("\0")))
            .toList();
    if (!text.startsWith(MARK)
        || !text.endsWith("\0")
        || commands.size() != 2
        || commands.stream().anyMatch(words -> words.size() < 2)) {
      throw new CannotRunException(
          file + " is damaged, or of another version of dgrun; delete it and build again");
    }
    return new CMakeRecord(command(commands.get(0)), withRunPaths(command(commands.get(1)), file));
  }

  /** A test lies in its own folder, so {@code $ORIGIN} becomes the folder of CMake's programs. */
  private static BuildCommand withRunPaths(BuildCommand link, Path record) {
    if (!Files.exists(record.resolveSibling("origin"))) {
      return link;
    }
    String origin = Matcher.quoteReplacement(Text.read(record.resolveSibling("origin")));
    String last = Text.read(record.resolveSibling("run-path"));
    List<String> words =
        new ArrayList<>(
            Lists.concat(link.words(), last.isEmpty() ? List.of() : List.of("-Wl,-rpath," + last)));
    words.replaceAll(
        word -> RUN_PATH.matcher(word).matches() ? ORIGIN.matcher(word).replaceAll(origin) : word);
    return new BuildCommand(link.folder(), words);
  }

  private static BuildCommand command(List<String> fields) {
    return new BuildCommand(Path.of(fields.get(0)), fields.subList(1, fields.size()))
        .without(STAND_IN.asMatchPredicate());
  }

  /**
   * The flag that this compiler needs for the standard that the targets ask for. CMake writes none
   * where its own compiler needs none. The file's first line is the standard that was set, and each
   * further line one that a compile feature needs.
   */
  static Optional<String> standardFlag(Path folder, Language language, Compiler compiler) {
    Path file = file(folder, language, ".standard");
    List<String> lines = Files.exists(file) ? Text.read(file).lines().toList() : List.of();
    return lines.stream()
        .filter(line -> line.matches("\\d\\d"))
        .max(Comparator.comparingInt(CMakeRecord::year))
        .filter(asked -> compiler.standardYear() != year(asked))
        .filter(asked -> compiler.standardYear() < year(asked) || !lines.get(0).isEmpty())
        .map(asked -> (language == Language.C ? "-std=gnu" : "-std=gnu++") + asked);
  }

  private static int year(String standard) {
    return Integer.parseInt((standard.startsWith("9") ? "19" : "20") + standard);
  }

  /**
   * Gives tests the headers of {@code target_precompile_headers} as text. CMake's precompiled file
   * suits only the options and the compiler that it was made with, and a test may have others.
   */
  static List<String> withHeadersAsText(List<String> flags, Cache cache) {
    String ended = flags.stream().map(flag -> flag + "\0").collect(Collectors.joining());
    String edited =
        PRECOMPILED
            .matcher(ended)
            .replaceAll(use -> use.group(1) == null ? includeCopy(use.group(2), cache) : "");
    List<String> words = List.of(edited.split("\0", -1));
    return words.subList(0, words.size() - 1);
  }

  /** GCC would take the precompiled file that lies beside the original. */
  private static String includeCopy(String list, Cache cache) {
    Path folder = new HeaderFolder(Map.of("cmake_pch.h", Text.read(Path.of(list)))).unpack(cache);
    return Matcher.quoteReplacement("-include\0" + folder.resolve("cmake_pch.h") + "\0");
  }
}
