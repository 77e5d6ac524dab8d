package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.action.FilesUsed;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Learns which files a recipe needs, by running it once more under the tracer. */
final class Inputs {
  private static final Pattern SYSTEM =
      Pattern.compile(
          "/(usr(?!/src|/local/src)|lib\\w*|s?bin|etc|dev|proc|sys|run|var/(cache|lib))(/.*)?");
  private static final Pattern CODE = Pattern.compile(".*\\.(jar|class|so(\\.[\\d.]+)?)");

  /** By the path that the commands use, the file that has what it held at first. */
  final SortedMap<Path, Path> files = new TreeMap<>();

  /** Those that must exist, even if they are empty. */
  final SortedSet<Path> folders = new TreeSet<>();

  private final Set<Path> made = new HashSet<>();
  private final TestReport test;
  private final Path own;
  private final Path project;
  private final Set<Path> tools;
  private final Path work;

  /**
   * Runs the recipe.
   *
   * @param own the folder of this run's scratch files and cache
   * @param project where the user started it
   */
  Inputs(Recipe recipe, TestReport test, Path own, Path project) {
    this.test = test;
    this.own = own;
    this.project = project;
    tools = recipe.tools();
    work = Recipe.command(recipe.last()).folder().toAbsolutePath();
    restoreFolder();
    files.put(test.file(), test.file());
    for (Step step : recipe.steps()) {
      watch(step, Recipe.command(step));
    }
    String source = Text.read(test.file());
    // Once the failure is gone, the program may go on to files that it has not yet read.
    kept().entrySet().stream()
        .filter(file -> source.contains(file.getKey()))
        .forEach(file -> take(work.resolve(file.getKey())));
    FileTree.list(
            test.file().resolveSibling(""),
            folder -> false,
            name -> name.startsWith(test.testCase().file().fileName() + "."))
        .values()
        .forEach(this::take);
  }

  private SortedMap<String, Path> kept() {
    return test.keptFolder()
        .map(folder -> FileTree.list(folder, any -> true, any -> true))
        .orElseGet(TreeMap::new);
  }

  private void restoreFolder() {
    Disk.createFolder(work);
    kept().keySet().stream()
        .map(work::resolve)
        .filter(file -> !Files.exists(file))
        .forEach(file -> Disk.copy(original(file), file));
  }

  /** The test may have written to its copy of a data file. */
  private Path original(Path file) {
    Optional<Path> kept = test.keptFolder().filter(any -> file.startsWith(work));
    return kept.stream()
        .filter(folder -> Files.exists(folder.resolve(work.relativize(file))))
        .flatMap(
            folder ->
                Stream.of(
                    test.file().resolveSibling(""),
                    test.testCase().file().suite().resolve("data"),
                    folder))
        .map(folder -> folder.resolve(work.relativize(file)))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElse(file);
  }

  private void watch(Step step, Command command) {
    Disk.createFolder(command.folder());
    folders.add(command.folder().toAbsolutePath());
    Recipe.product(step)
        .filter(product -> product.startsWith(own))
        .ifPresent(product -> makeRoom(step, product));
    boolean runs = step.purpose() == Step.Purpose.RUN;
    FilesUsed used = FilesUsed.by(command, own.resolve("trace"));
    Set<Path> read = new HashSet<>(used.read());
    if (!runs && !Recipe.isJava(step) && used.process().text().contains("fatal error")) {
      read.addAll(pastMissingHeaders(command));
    }
    if (runs) {
      read.addAll(used.executed());
    }
    used.written().stream()
        .map(Recipe::plain)
        .filter(file -> !runs || original(file).equals(file) || !read.contains(file))
        .forEach(made::add);
    read.stream().filter(file -> !runs || mayTake(Recipe.plain(file))).forEach(this::take);
    for (Path named : Recipe.named(command)) {
      if (Files.isRegularFile(named) && !runs) {
        take(named);
      } else if (Recipe.isJava(step) && Files.isDirectory(named) && !named.startsWith(work)) {
        // The JVM loads classes as it goes.
        FileTree.list(named, any -> true, any -> true).values().forEach(this::take);
      } else if (Recipe.isJava(step) && Files.isDirectory(named)) {
        folders.add(named);
      } else if (Recipe.isJava(step)) {
        take(named);
      }
    }
    Optional.ofNullable(command.input()).ifPresent(this::take);
  }

  /** An archive would be added to. */
  private void makeRoom(Step step, Path product) {
    if (Recipe.isJava(step)) {
      Disk.deleteTree(product);
      folders.add(Disk.createFolder(product));
    } else {
      Disk.deleteFile(product);
      folders.add(product.resolveSibling(""));
    }
    made.add(product);
  }

  private Set<Path> pastMissingHeaders(Command build) {
    List<String> listing =
        Lists.concat(build.arguments(), List.of("-M", "-MG", "-MF", "/dev/null"));
    return FilesUsed.by(build.withArguments(listing), own.resolve("trace")).read();
  }

  /** A program may read the user's keys or settings, which are not for passing on. */
  private boolean mayTake(Path file) {
    return file.startsWith(own)
        || CODE.matcher(file.toString()).matches()
        || Stream.of(project, test.testCase().file().suite())
            .anyMatch(
                root -> file.startsWith(root) && !("/" + root.relativize(file)).contains("/."));
  }

  private void take(Path used) {
    Path file = Recipe.plain(used);
    boolean isOfProject = file.startsWith(own) || file.startsWith(test.testCase().file().suite());
    if (Files.isRegularFile(file)
        && made.stream().noneMatch(file::startsWith)
        && (isOfProject || !isInPlace(file, tools))
        && Secrets.definedBy(file.startsWith(own) ? "@" + file : "").isEmpty()) {
      files.putIfAbsent(file, original(file));
      // A path such as a/../b needs its a.
      for (Path part = used; part != null; part = part.getParent()) {
        if (part.endsWith("..")) {
          folders.add(Recipe.plain(part.resolveSibling("")));
        }
      }
    }
  }

  /** Whether the script uses a file where it is. */
  static boolean isInPlace(Path file, Set<Path> tools) {
    return SYSTEM.matcher(file.toString()).matches() || tools.stream().anyMatch(file::startsWith);
  }
}
