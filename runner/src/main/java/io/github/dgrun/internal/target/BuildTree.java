package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.profile.BuildTreeRules;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A library where GCC's build left it.
 *
 * @param folder the library's own build folder
 */
public record BuildTree(Path folder, BuildTreeRules rules) {
  /** The trait of a board that tests such a library. */
  static final String TRAIT = "build-tree";

  /** Looks in a folder, in its parent, and where GCC's top build folder keeps the library. */
  public static Optional<BuildTree> find(Path start, BuildTreeRules rules) {
    Path top = start.toAbsolutePath().normalize();
    List<Path> places = new ArrayList<>(List.of(top, top.resolve("..").normalize()));
    if (rules.folder().isPresent() && Files.isDirectory(top)) {
      places.add(top.resolve(rules.folder().get()));
      try {
        Disk.children(top).stream()
            // A bootstrap keeps its earlier stages beside the last.
            .filter(child -> !child.getFileName().toString().matches("(prev|stage\\w*|build)-.*"))
            .forEach(child -> places.add(child.resolve(rules.folder().get())));
      } catch (IOException e) {
        throw CannotRunException.io("read", top, e);
      }
    }
    return places.stream()
        .map(place -> new BuildTree(place, rules))
        .filter(BuildTree::exists)
        .findFirst();
  }

  private boolean exists() {
    return Files.isRegularFile(folder.resolve(rules.script()));
  }

  /** The build of the multilib that these flags choose. */
  public BuildTree multilib(List<String> flags) {
    String name =
        flags.isEmpty() ? "." : askCompiler(Lists.concat(flags, List.of("-print-multi-directory")));
    if (name.equals(".") || folder.resolveSibling("").endsWith(name)) {
      return this;
    }
    BuildTree other =
        new BuildTree(folder.resolveSibling(name).resolve(folder.getFileName()), rules);
    if (!other.exists()) {
      throw new CannotRunException(
          "the library was not built for %s: there is no %s"
              .formatted(ShellWords.join(flags), other.folder.resolve(rules.script())));
    }
    return other;
  }

  /** What the tree's C++ compiler prints when given these arguments. */
  public String askCompiler(List<String> arguments) {
    return output(Lists.concat(cxx(), arguments));
  }

  BoardTools tools() {
    List<String> libraries =
        rules.libraryPath().stream()
            .map(path -> folder.resolve(path).normalize())
            .filter(Files::isDirectory)
            .map(Path::toString)
            .toList();
    String inherited = Environment.all().getOrDefault("LD_LIBRARY_PATH", "");
    List<String> path =
        Lists.concat(libraries, inherited.isEmpty() ? List.of() : List.of(inherited));
    return new BoardTools(
        cxx(),
        ask("--build-cc"),
        Lists.concat(ask("--cxxflags"), ask("--cxxvtvflags"), ask("--build-includes")),
        // Some targets name the static library in their specs, where only -B finds it.
        Lists.concat(
            ask("--cxxldflags"),
            libraries.stream().flatMap(each -> Stream.of("-L" + each, "-B" + each)).toList()),
        Optional.empty(),
        Map.of("LD_LIBRARY_PATH", String.join(":", path)));
  }

  private List<String> cxx() {
    List<String> command = ask("--build-cxx");
    if (command.isEmpty()) {
      throw new CannotRunException(
          folder.resolve(rules.script()) + " --build-cxx names no compiler");
    }
    return command;
  }

  private List<String> ask(String question) {
    return ShellWords.split(
        output(List.of("sh", folder.resolve(rules.script()).toString(), question)));
  }

  private String output(List<String> command) {
    Finished answer = Processes.run(Command.of(command).in(folder));
    if (!answer.succeeded()) {
      String ending = answer.command().line() + " " + answer.exit().describe();
      throw new CannotRunException((ending + "\n" + answer.output().excerpt()).strip());
    }
    return answer.text().strip();
  }
}
