package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.WholePath;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.toolchain.javac.JvmFlags;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where each input lies in the folder, and how the script names it. */
final class Layout {
  /** What the script's working folder starts with. */
  static final String WORK = "work";

  /** Stands around the name of a variable in a word, as no argument can hold it. */
  private static final String MARK = "\0";

  /**
   * A folder or a file that moves.
   *
   * @param copy its path in the new folder; empty if it is used in place
   * @param spelling what takes the place of its path in a word
   */
  private record Root(Path path, String copy, String spelling) {}

  private final List<Root> roots = new ArrayList<>();
  private final Recipe recipe;
  private final Path work;

  Layout(Recipe recipe, Inputs inputs, Path own, Path cache) {
    this.recipe = recipe;
    Path last = Recipe.command(recipe.last()).folder().toAbsolutePath();
    List<Path> all = Lists.concat(inputs.files.keySet(), inputs.folders);
    work =
        all.stream()
            .filter(path -> last.startsWith(own) && path.startsWith(own) && !isCached(path, cache))
            .reduce(last, Layout::commonFolder);
    roots.add(new Root(work, WORK, variable("work")));
    recipe
        .tools()
        .forEach(
            tool -> roots.add(new Root(tool, "", isJdk(tool) ? variable("jdk") : tool.toString())));
    List<Path> files =
        inputs.files.keySet().stream().filter(file -> !file.startsWith(work)).toList();
    Map<Path, Path> sources = new TreeMap<>();
    for (Path file : files) {
      if (file.toString().endsWith(".jar")) {
        move(file, "lib/" + file.getFileName());
      } else if (file.startsWith(own)) {
        move(outermostNamed(file), "testlib");
      } else {
        // The trees of /home/a and /opt/b stay apart, lest their root be the system's.
        Path folder = outermostNamed(file);
        sources.merge(
            folder.getNameCount() < 2 ? folder : folder.subpath(0, 2),
            folder,
            Layout::commonFolder);
      }
    }
    sources.values().forEach(folder -> move(folder, "src"));
    roots.sort(Comparator.comparingInt(root -> -root.path().getNameCount()));
  }

  private static boolean isCached(Path path, Path cache) {
    return path.startsWith(cache) || path.toString().contains("/.dgrun-cache/");
  }

  private static boolean isJdk(Path tool) {
    return Files.exists(tool.resolve("bin/javac")) && !Files.exists(tool.resolve("lib/gcc"));
  }

  Optional<Path> jdk() {
    return recipe.tools().stream().filter(Layout::isJdk).findFirst();
  }

  private static String variable(String name) {
    return MARK + name + MARK;
  }

  private void move(Path path, String name) {
    if (roots.stream().noneMatch(root -> root.path().equals(path))) {
      String free = name;
      for (int number = 2; isTaken(free); number++) {
        free = name.replaceFirst("^[^/]*", "$0" + number);
      }
      roots.add(new Root(path, free, variable("here") + "/" + free));
    }
  }

  private boolean isTaken(String copy) {
    return roots.stream().anyMatch(root -> root.copy().equals(copy));
  }

  private static Path commonFolder(Path one, Path other) {
    return other.startsWith(one) ? one : commonFolder(one.resolveSibling(""), other);
  }

  /** The folder, such as that of an {@code -I}, through which the commands reach a file. */
  private Path outermostNamed(Path file) {
    Path outermost = file.resolveSibling("");
    for (Path folder = outermost; folder.getNameCount() > 1; folder = folder.resolveSibling("")) {
      outermost = isNamed(folder) ? folder : outermost;
    }
    return outermost;
  }

  private boolean isNamed(Path folder) {
    return recipe.steps().stream()
        .map(Recipe::command)
        .flatMap(
            command ->
                Stream.concat(command.arguments().stream(), command.environment().values().stream())
                    .map(word -> withoutClimbing(command, word)))
        .flatMap(word -> WholePath.split(word, folder).stream().skip(1))
        .anyMatch(rest -> rest.matches("(?s)/?([:,\"].*)?"));
  }

  /** A path with ".." may lead out of what is copied, or through a link. */
  private static String withoutClimbing(Command command, String word) {
    Matcher path = Pattern.compile("(-[ILB]|-isystem|)((/.*/)?\\.\\.(/.*)?)").matcher(word);
    return path.matches() && !word.contains(":")
        ? path.group(1) + Recipe.resolve(command, path.group(2)) + (word.endsWith("/") ? "/" : "")
        : word;
  }

  /** The path of a file's or a folder's copy, within the new folder. */
  Optional<String> copyOf(Path path) {
    return roots.stream()
        .filter(root -> !root.copy().isEmpty() && path.startsWith(root.path()))
        .findFirst()
        .map(root -> Path.of(root.copy()).resolve(root.path().relativize(path)).toString());
  }

  /** An argument, or a variable's value, as one word of the script. */
  String spell(Command command, String word) {
    Optional<Map.Entry<String, String>> secret = Secrets.definedBy(word);
    String text =
        secret
            .map(
                found ->
                    "-D" + found.getKey() + "=" + variable(JvmFlags.variableFor(found.getKey())))
            .orElseGet(() -> withoutClimbing(command, word));
    for (Map.Entry<String, String> inherited : Secrets.inherited().entrySet()) {
      text = text.replace(inherited.getKey(), variable(inherited.getValue()));
    }
    // A longer root goes first, and is then out of a shorter one's reach.
    for (int index = 0; index < roots.size(); index++) {
      text =
          String.join(variable("#" + index) + "\1", WholePath.split(text, roots.get(index).path()));
    }
    for (int index = 0; index < roots.size(); index++) {
      text = text.replace(variable("#" + index) + "\1", roots.get(index).spelling());
    }
    return quoted(text);
  }

  private static String quoted(String text) {
    if (!text.contains(MARK)) {
      return ShellWords.quote(text);
    }
    String[] pieces = text.split(MARK, -1);
    StringBuilder word = new StringBuilder("\"");
    for (int index = 0; index < pieces.length; index++) {
      if (index % 2 == 0) {
        word.append(pieces[index].replaceAll("[\"$`\\\\]", "\\\\$0"));
      } else {
        word.append(
            pieces[index + 1].matches("(?s)\\w.*")
                ? "${" + pieces[index] + "}"
                : "$" + pieces[index]);
      }
    }
    return word + "\"";
  }
}
