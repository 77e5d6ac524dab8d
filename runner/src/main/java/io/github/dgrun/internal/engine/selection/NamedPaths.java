package io.github.dgrun.internal.engine.selection;

import io.github.dgrun.internal.model.TestFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files and folders that the user named, by their paths from its root. */
public final class NamedPaths {
  private final Set<String> names;
  private final Set<String> onTheWay;

  NamedPaths(List<String> names) {
    this.names = Set.copyOf(names);
    onTheWay = withFolders(names.stream());
  }

  /** Whether a path leads to one of them, or lies in one. */
  public boolean overlap(String name) {
    return onTheWay.contains(name) || withFolders(name).stream().anyMatch(names::contains);
  }

  public boolean allHoldOneOf(List<TestFile> tests) {
    return withFolders(tests.stream().map(TestFile::name)).containsAll(names);
  }

  private static Set<String> withFolders(Stream<String> names) {
    return names.flatMap(name -> withFolders(name).stream()).collect(Collectors.toSet());
  }

  /** The path and each folder above it, up to the root, whose path is empty. */
  private static List<String> withFolders(String name) {
    List<String> paths = new ArrayList<>(List.of("", name));
    for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      paths.add(name.substring(0, slash));
    }
    return paths;
  }
}
