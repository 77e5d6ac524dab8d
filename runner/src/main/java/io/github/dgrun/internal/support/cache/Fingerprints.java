package io.github.dgrun.internal.support.cache;

import io.github.dgrun.internal.support.Lists;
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

/** Sums up the present state of some inputs. */
final class Fingerprints {
  private final Digests digests;
  private final Map<Path, Set<String>> listings = new ConcurrentHashMap<>();

  Fingerprints(Digests digests) {
    this.digests = digests;
  }

  String of(Inputs inputs) {
    List<Path> files = Lists.concat(inputs.own(), inputs.shared());
    StringBuilder state = new StringBuilder();
    files.forEach(file -> state.append(digests.of(file)).append('\n'));
    for (List<Path> folders : inputs.searchPaths()) {
      Set<String> names = searchedNames(files, folders);
      for (Path folder : folders) {
        Set<String> entries = listing(folder);
        state.append('\0');
        for (String name : names) {
          int slash = name.indexOf(File.separatorChar);
          if (entries.contains(slash < 0 ? name : name.substring(0, slash))
              && (slash < 0 || exists(folder.resolve(name)))) {
            state.append(name).append('\n');
          }
        }
      }
    }
    return Digests.name(state.toString());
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
