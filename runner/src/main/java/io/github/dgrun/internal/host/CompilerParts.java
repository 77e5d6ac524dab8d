package io.github.dgrun.internal.host;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells one state of a GCC installation or build tree from another. */
final class CompilerParts {
  private final Map<List<String>, Optional<String>> known = new ConcurrentHashMap<>();

  /** The size and time of each program that the command may start; empty if it is not GCC's. */
  Optional<String> of(Command command) {
    List<String> words = command.arguments();
    List<String> driver =
        Lists.concat(
            words.subList(0, 1),
            IntStream.range(1, words.size())
                .filter(
                    index -> words.get(index).startsWith("-B") || words.get(index - 1).equals("-B"))
                .mapToObj(words::get)
                .toList());
    return known.computeIfAbsent(driver, unused -> describe(command.withArguments(driver)));
  }

  private static Optional<String> describe(Command driver) {
    List<String> names = new ArrayList<>();
    for (String question :
        List.of(
            "prog-name=cc1",
            "prog-name=cc1plus",
            "prog-name=f951",
            "prog-name=as",
            "file-name=specs")) {
      names.add(
          Processes.run(
                  driver.withArguments(
                      Lists.concat(driver.arguments(), List.of("-print-" + question))))
              .text()
              .strip());
    }
    if (!names.get(0).startsWith("/")) {
      return Optional.empty();
    }
    // In a build tree the assembler is a script that starts the installed one.
    return Optional.of(
        Lists.concat(names, List.of("as", driver.arguments().get(0))).stream()
            .flatMap(
                name ->
                    name.startsWith("/") ? Stream.of(Path.of(name)) : Programs.find(name).stream())
            .map(file -> file + " " + file.toFile().length() + " " + file.toFile().lastModified())
            .collect(Collectors.joining("\n")));
  }
}
