package io.github.dgrun.internal.format.directives.dialect.jtreg;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.toolchain.plan.JavaWork;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a test's classes are looked for, and where they are compiled to.
 *
 * @param folders the test's own, and then its libraries
 */
record Places(List<Path> folders, List<Path> jars) {

  private static final List<String> ENDINGS = List.of(".java", ".jasm", ".jcod");

  /** A class's source, and the index of the folder that has it. */
  record Found(int folder, JavaWork.Source source) {}

  static Places of(Path own, List<Path> libraries) {
    Map<Boolean, List<Path>> byKind =
        libraries.stream().distinct().collect(Collectors.partitioningBy(Files::isDirectory));
    List<Path> folders = byKind.getOrDefault(true, List.of());
    folders.stream().filter(folder -> !folder.equals(own)).forEach(Places::refuseModules);
    return new Places(Lists.concat(List.of(own), folders), byKind.getOrDefault(false, List.of()));
  }

  private static void refuseModules(Path library) {
    for (String name : Objects.requireNonNullElse(library.toFile().list(), new String[0])) {
      Path inner = library.resolve(name);
      if (Files.exists(inner.resolve("module-info.java"))
          || (name.matches("(java|jdk)\\..*") && Files.isDirectory(inner))) {
        throw new BadTestException(
            "dgrun does not build a library of modules, as " + library + " is");
      }
    }
  }

  /** A library, from the test's folder or, after a slash, from the top or an external root. */
  static Path library(String name, Path own, SuiteProperties suite) {
    Stream<Path> bases =
        name.startsWith("/")
            ? Stream.concat(Stream.of(suite.top), suite.paths(own, "external.lib.roots").stream())
            : Stream.of(own);
    return bases
        .map(base -> base.resolve("./" + name).normalize())
        .filter(path -> Files.isDirectory(path) || (name.endsWith(".jar") && Files.exists(path)))
        .findFirst()
        .orElseThrow(() -> new BadTestException("there is no library " + name));
  }

  Path own() {
    return folders.get(0);
  }

  String output(int folder) {
    return JavaWork.FOLDER + File.separator + (folder == 0 ? "classes" : "library" + folder);
  }

  List<String> sourcePath() {
    return folders.stream().map(Path::toString).toList();
  }

  List<String> outputs() {
    return Lists.concat(
        IntStream.range(0, folders.size()).mapToObj(this::output).toList(),
        jars.stream().map(Path::toString).toList());
  }

  /** A test may read the files beside its sources as resources. */
  List<String> runPath() {
    List<String> path = new ArrayList<>();
    for (int folder = 0; folder < folders.size(); folder++) {
      path.addAll(List.of(output(folder), folders.get(folder).toString()));
    }
    return Lists.concat(path, jars.stream().map(Path::toString).toList());
  }

  /** The sources of a class, or of {@code PACKAGE.*}. */
  List<Found> find(String name) {
    if (!name.matches("([\\p{L}\\w$-]+\\.)*([\\p{L}\\w$-]+|\\*)")) {
      throw new BadTestException(
          name.contains("/")
              ? "dgrun does not build a test's own modules, as for " + name
              : name + " is no class");
    }
    String path = name.replace('.', '/');
    List<Found> found = name.endsWith("*") ? all(path) : one(path).stream().toList();
    if (found.isEmpty()) {
      throw new BadTestException(
          "there is no source for " + name + " beside the test or in its libraries");
    }
    return found;
  }

  /** In the test's own folder, a class need not lie below its package. */
  private Optional<Found> one(String path) {
    String outer = path.replaceFirst("\\$[^/]*$", "");
    return IntStream.range(0, folders.size())
        .boxed()
        .flatMap(
            folder ->
                Stream.of(
                        path,
                        outer,
                        folder == 0 ? outer.substring(outer.lastIndexOf('/') + 1) : outer)
                    .flatMap(
                        stem ->
                            ENDINGS.stream()
                                .map(ending -> folders.get(folder).resolve(stem + ending)))
                    .filter(Files::isRegularFile)
                    .map(file -> found(folder, file, path)))
        .findFirst();
  }

  /** All the sources that match, in any folder. */
  List<Found> all(String glob) {
    return IntStream.range(0, folders.size())
        .boxed()
        .flatMap(
            folder ->
                FileTree.matching(
                        folders.get(folder), ENDINGS.stream().map(ending -> glob + ending).toList())
                    .entrySet()
                    .stream()
                    .filter(file -> !file.getKey().endsWith("module-info.java"))
                    .map(
                        file ->
                            found(
                                folder,
                                file.getValue(),
                                file.getKey().replaceFirst("\\.\\w+$", ""))))
        .toList();
  }

  private static Found found(int folder, Path file, String path) {
    return new Found(folder, new JavaWork.Source(file, Optional.of(path + ".class")));
  }
}
