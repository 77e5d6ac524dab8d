package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

  /** Empty if the project has not enabled the language. */
  static Optional<CMakeRecord> of(Path folder, Language language) {
    if (Stream.of(Language.C, Language.CXX).noneMatch(one -> Files.exists(file(folder, one)))) {
      throw new CannotRunException(
          "CMake has recorded no commands in " + folder + "; build the project first");
    }
    return Optional.of(file(folder, language)).filter(Files::exists).map(CMakeRecord::read);
  }

  private static Path file(Path folder, Language language) {
    return folder.resolve(language == Language.C ? "C.commands" : "CXX.commands");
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
    return new BuildCommand(
        link.folder(),
        Lists.concat(link.words(), last.isEmpty() ? List.of() : List.of("-Wl,-rpath," + last))
            .stream()
            .map(
                word ->
                    RUN_PATH.matcher(word).matches()
                        ? ORIGIN.matcher(word).replaceAll(origin)
                        : word)
            .toList());
  }

  private static BuildCommand command(List<String> fields) {
    return new BuildCommand(Path.of(fields.get(0)), fields.subList(1, fields.size()))
        .without(STAND_IN.asMatchPredicate());
  }
}
