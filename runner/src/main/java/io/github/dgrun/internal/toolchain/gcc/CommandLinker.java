package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The linker that a command of GCC's would start.
 *
 * @param tools its files, and those of the driver, which chooses the libraries
 * @param libraryPath the folders that the driver has it search
 */
record CommandLinker(List<Path> tools, List<Path> libraryPath) {
  /** In a build tree, the linker is a script that starts the one that these variables name. */
  private static final Pattern REAL_LINKER =
      Pattern.compile("(?m)^ORIGINAL_\\w*LD_\\w*FOR_TARGET=\"(.+)\"$");

  /** Empty if it is a wrapper. The command has only the options that choose tools and libraries. */
  static Optional<CommandLinker> of(Command driver) {
    String linker = ask(driver, "-print-prog-name=collect-ld");
    List<String> behind =
        REAL_LINKER
            .matcher(ToolFiles.head(Path.of(linker)))
            .results()
            .map(found -> found.group(1))
            .toList();
    if (!ToolFiles.isCompiler(driver.arguments().subList(0, 1))
        || !ask(driver, "-print-prog-name=cc1").startsWith("/")
        || behind.stream().anyMatch(name -> !name.startsWith("/"))) {
      return Optional.empty();
    }
    Stream<String> chosen =
        driver.arguments().stream()
            .filter(word -> word.startsWith("-fuse-ld="))
            .map(word -> word.replace("-fuse-ld=", "ld."));
    List<String> programs =
        Stream.concat(Stream.of("collect2", "real-ld", "ld"), chosen)
            .map(name -> ask(driver, "-print-prog-name=" + name))
            .toList();
    List<Path> folders =
        ask(driver, "-print-search-dirs")
            .lines()
            .filter(line -> line.startsWith("libraries: "))
            .flatMap(
                line -> Stream.of(line.replaceFirst("libraries: =?", "").split(File.pathSeparator)))
            .map(Path::of)
            .filter(Path::isAbsolute)
            .toList();
    List<Path> texts =
        Stream.of(linker, ask(driver, "-print-file-name=specs"))
            .map(Path::of)
            .filter(Path::isAbsolute)
            .toList();
    return ToolFiles.of(
            Lists.concat(
                driver.arguments().subList(0, 1),
                programs,
                behind.isEmpty() ? List.of(linker) : behind))
        .map(tools -> new CommandLinker(Lists.concat(tools, texts), folders));
  }

  private static String ask(Command driver, String question) {
    return Processes.run(driver.withArguments(Lists.concat(driver.arguments(), List.of(question))))
        .text()
        .strip();
  }
}
