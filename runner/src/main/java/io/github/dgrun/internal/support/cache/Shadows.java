package io.github.dgrun.internal.support.cache;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the files that a search could take in place of those that it once found. */
final class Shadows {
  private final Map<Path, Set<String>> listings = new ConcurrentHashMap<>();
  private final Map<Path, Boolean> present = new ConcurrentHashMap<>();

  /** Each other file on a search path that has the name of one of these. */
  List<Path> of(List<Path> files, List<List<Path>> searchPaths) {
    Set<Path> found = new LinkedHashSet<>();
    for (List<Path> folders : searchPaths) {
      Set<String> names = searchedNames(files, folders);
      for (Path folder : folders) {
        Set<String> entries = listing(folder);
        for (String name : entries.isEmpty() ? Set.<String>of() : names) {
          int slash = name.indexOf(File.separatorChar);
          // A link that leads nowhere is passed over, until it leads somewhere.
          if (entries.contains(slash < 0 ? name : name.substring(0, slash))
              && (slash < 0 || exists(folder.resolve(name)))
              && present.computeIfAbsent(folder.resolve(name), file -> file.toFile().canRead())) {
            found.add(folder.resolve(name));
          }
        }
      }
    }
    files.forEach(found::remove);
    return List.copyOf(found);
  }

  /** The folders that have been looked into. */
  Set<Path> searched() {
    return listings.keySet();
  }

  /** Every name under which a search of the folders could have found one of the files. */
  private static Set<String> searchedNames(List<Path> files, List<Path> folders) {
    List<String> prefixes = folders.stream().map(folder -> folder + File.separator).toList();
    Set<String> names = new LinkedHashSet<>();
    for (Path file : files) {
      String path = file.toString();
      for (String prefix : prefixes) {
        if (path.startsWith(prefix)) {
          names.add(path.substring(prefix.length()));
        }
      }
    }
    return names;
  }

  private boolean exists(Path file) {
    Path folder = file.getParent();
    return folder != null && listing(folder).contains(String.valueOf(file.getFileName()));
  }

  private Set<String> listing(Path folder) {
    return listings.computeIfAbsent(
        folder,
        key ->
            new HashSet<>(
                Arrays.asList(Objects.requireNonNullElse(key.toFile().list(), new String[0]))));
  }
}
