package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The command that shows a failure, after those that make what it needs.
 *
 * @param steps in their order; each has its process
 */
record Recipe(List<Step> steps) {
  /** These say where a compiler and its own parts are. */
  private static final Pattern OF_COMPILER = Pattern.compile("-B.+");

  /** Takes from the earlier steps of the run those whose products the last one names. */
  static Recipe of(List<Step> all) {
    Deque<Step> needed = new ArrayDeque<>();
    Set<Path> wanted = new HashSet<>();
    for (int index = all.size() - 1; index >= 0; index--) {
      Step step = all.get(index);
      if (step.process() != null
          && (needed.isEmpty() || product(step).filter(wanted::remove).isPresent())) {
        needed.addFirst(step);
        wanted.addAll(named(command(step)));
        product(step).ifPresent(wanted::remove);
      }
    }
    return new Recipe(List.copyOf(needed));
  }

  static Command command(Step step) {
    return Objects.requireNonNull(step.process());
  }

  /** The file, or for javac the folder, that a build makes. */
  static Optional<Path> product(Step step) {
    List<String> words = command(step).arguments();
    int before =
        words.get(0).matches("(.*[-/])?ar") ? 1 : words.lastIndexOf(isJava(step) ? "-d" : "-o");
    return step.purpose() == Step.Purpose.BUILD && before > 0 && before + 1 < words.size()
        ? Optional.of(resolve(command(step), words.get(before + 1)))
        : Optional.empty();
  }

  static boolean isJava(Step step) {
    return command(step).arguments().get(0).matches(".*/bin/javac?");
  }

  /** The paths that a command's words may stand for, libraries among them. */
  static Set<Path> named(Command command) {
    List<String> words = command.arguments();
    Stream<String> libraries =
        values(words, "-L")
            .flatMap(folder -> values(words, "-l").map(name -> folder + "/lib" + name))
            .flatMap(stem -> Stream.of(stem + ".a", stem + ".so"));
    Stream<String> parts =
        words.stream().flatMap(word -> Stream.concat(Stream.of(word), Stream.of(word.split(":"))));
    return Stream.concat(parts, libraries)
        .filter(word -> !word.isEmpty() && !word.startsWith("-"))
        .map(word -> resolve(command, word))
        .collect(Collectors.toSet());
  }

  private static Stream<String> values(List<String> words, String option) {
    return words.stream()
        .filter(word -> word.startsWith(option))
        .map(word -> word.substring(option.length()));
  }

  static Path resolve(Command command, String word) {
    return plain(command.folder().toAbsolutePath().resolve(word));
  }

  /** Without "..", and with its links unless one comes before that. */
  static Path plain(Path path) {
    try {
      Optional<Path> normal = Disk.normalized(path);
      return normal.isPresent() ? normal.get() : path.toRealPath();
    } catch (IOException e) {
      return path.normalize();
    }
  }

  static boolean belongsToCompiler(String word) {
    return OF_COMPILER.matcher(word).matches();
  }

  Step last() {
    return steps.get(steps.size() - 1);
  }

  /** Where the compilers and the JDK are. They are under test, so the script uses them in place. */
  Set<Path> tools() {
    Set<Path> places = new TreeSet<>();
    for (Step step : steps) {
      Command command = command(step);
      if (step.purpose() != Step.Purpose.RUN || isJava(step)) {
        Programs.find(command).map(Recipe::plain).map(Recipe::installation).ifPresent(places::add);
      }
      values(command.arguments(), "-B")
          .map(folder -> resolve(command, folder))
          .forEach(places::add);
    }
    return places;
  }

  private static Path installation(Path program) {
    Path prefix = program.resolveSibling("..").normalize();
    boolean installed =
        Stream.of("lib/gcc", "lib/clang", "lib/modules", "lib/tools.jar")
            .anyMatch(part -> Files.exists(prefix.resolve(part)));
    return installed && prefix.getNameCount() > 0 ? prefix : program;
  }
}
