package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A suite's own Tcl for one tool: the drivers in {@code TOOL*} folders, and what they load. */
public record Harness(Path suite, String tool) {
  private static final Set<String> NO_DRIVERS = Set.of("lib", "config", "testsuite");
  private static final Set<String> SOURCES =
      Set.of("c", "C", "h", "S", "cc", "f", "F", "f90", "F90", "f03", "f08");

  /** The harness of this tool, if the suite has one. A profile's name needs a library to be one. */
  public static Optional<Harness> find(Path suite, String tool) {
    Harness harness = new Harness(suite, tool);
    return Profiles.builtInNames().contains(tool) || harness.hasLibrary()
        ? harness.ifLibrary()
        : Optional.of(harness).filter(found -> !found.drivers().isEmpty());
  }

  private boolean hasLibrary() {
    return Stream.of("lib/", "lib/tool/")
        .anyMatch(folder -> Files.isRegularFile(suite.resolve(folder + tool + ".exp")));
  }

  private Optional<Harness> ifLibrary() {
    return Optional.of(this).filter(found -> hasLibrary() && tops().findAny().isPresent());
  }

  /** The harness that a test or a folder belongs to, judging by the folder at its suite's top. */
  public static Optional<Harness> around(Path path) {
    for (Path top = path; top.getParent() != null; top = top.getParent()) {
      Path suite = top.getParent();
      String name = String.valueOf(top.getFileName());
      // The tests that C and C++ share are in no tool's folder.
      String own = name.equals("c-c++-common") ? "gcc" : name.split("[.]", 2)[0];
      // With no tool named, a stray .exp file may be a test's expected output.
      Optional<Harness> found =
          own.isEmpty() ? Optional.empty() : new Harness(suite, own).ifLibrary();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Stream<Path> tops() {
    return children(suite)
        .filter(folder -> name(folder).startsWith(tool) && Files.isDirectory(folder));
  }

  /** Every driver's path inside the suite, in the order in which they run. */
  public List<String> drivers() {
    return tops()
        .flatMap(top -> driversIn(top).map(file -> FileTree.name(suite, file)).sorted())
        .toList();
  }

  private static Stream<Path> driversIn(Path folder) {
    String[] names = folder.toFile().list();
    if (names == null) {
      throw new CannotRunException("cannot read the folder " + folder);
    }
    return Stream.of(names)
        .filter(name -> !isSource(name) && !name.startsWith(".") && !NO_DRIVERS.contains(name))
        .map(folder::resolve)
        .flatMap(
            child ->
                name(child).endsWith(".exp")
                    ? Stream.of(child)
                    : Files.isDirectory(child) ? driversIn(child) : Stream.empty());
  }

  /** A suite may hold a hundred thousand tests, which is too many to ask the file system about. */
  static boolean isSource(String name) {
    int dot = name.lastIndexOf('.');
    return dot >= 0 && SOURCES.contains(name.substring(dot + 1));
  }

  /** Whether {@code lib/TOOL.exp} has a word anywhere. */
  public boolean mentions(String word) {
    return library().contains(word);
  }

  private String library() {
    Path file = suite.resolve("lib/" + tool + ".exp");
    return Files.exists(file) ? Text.read(file) : "";
  }

  private static Stream<Path> children(Path folder) {
    try {
      return Files.isDirectory(folder) ? Disk.children(folder).stream().sorted() : Stream.empty();
    } catch (IOException e) {
      throw CannotRunException.io("read", folder, e);
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }
}
