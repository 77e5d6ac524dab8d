package io.github.dgrun.internal.support.cache;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Finds the files that a search could take in place of those that it once found. A test reads
 * hundreds of headers from a few folders, so the work is done by folder.
 */
final class Shadows {
  private final Map<String, Folder> folders = new ConcurrentHashMap<>();
  private final Map<Path, Place> places = new ConcurrentHashMap<>();
  private final Map<Path, Boolean> present = new ConcurrentHashMap<>();

  /** Most search paths serve many tests. */
  private final Map<List<Path>, Search> searches = new ConcurrentHashMap<>();

  /** Each other file on a search path that has the name of one of these. */
  List<Path> of(List<Path> files, List<List<Path>> searchPaths) {
    List<Search> made =
        searchPaths.stream().map(path -> searches.computeIfAbsent(path, Search::new)).toList();
    Set<Path> found = new LinkedHashSet<>();
    byFolder(files)
        .forEach(
            (folder, names) -> {
              Set<Folder> rivals = new LinkedHashSet<>();
              made.forEach(search -> rivals.addAll(search.rivals(folder)));
              for (Folder rival : rivals) {
                for (String name : names) {
                  if (rival.entries.contains(name)) {
                    found.add(Path.of(rival.name + name));
                  }
                }
              }
            });
    files.forEach(found::remove);
    // A link that leads nowhere is passed over, until it leads somewhere.
    return found.stream()
        .filter(file -> present.computeIfAbsent(file, key -> key.toFile().canRead()))
        .toList();
  }

  /** The folders that have been looked into. */
  Set<Path> searched() {
    return folders.keySet().stream().map(Path::of).collect(Collectors.toSet());
  }

  private Map<String, List<String>> byFolder(List<Path> files) {
    Map<String, List<String>> names = new LinkedHashMap<>();
    for (Path file : files) {
      Place place = places.computeIfAbsent(file, Shadows::place);
      names.computeIfAbsent(place.folder, folder -> new ArrayList<>()).add(place.name);
    }
    return names;
  }

  private static Place place(Path file) {
    String path = file.toString();
    int start = path.lastIndexOf(File.separatorChar) + 1;
    return new Place(path.substring(0, start).intern(), path.substring(start));
  }

  private record Place(String folder, String name) {}

  private Folder folder(String name) {
    return folders.computeIfAbsent(
        name.endsWith(File.separator) ? name : name + File.separator, Folder::new);
  }

  /** There is one for each name, which ends in a separator. */
  private static final class Folder {
    private final String name;
    private final Set<String> entries;

    Folder(String name) {
      this.name = name;
      entries =
          new HashSet<>(
              Arrays.asList(Objects.requireNonNullElse(new File(name).list(), new String[0])));
    }
  }

  private final class Search {
    private final List<Folder> path;
    private final Map<String, List<Folder>> known = new ConcurrentHashMap<>();

    Search(List<Path> path) {
      this.path = path.stream().map(folder -> folder(folder.toString())).toList();
    }

    /** The other folders in which it may look for a file that it found in this one. */
    List<Folder> rivals(String folder) {
      return known.computeIfAbsent(folder, this::find);
    }

    private List<Folder> find(String found) {
      List<Folder> rivals = new ArrayList<>();
      for (Folder start : path) {
        if (found.startsWith(start.name)) {
          String below = found.substring(start.name.length());
          String first = below.substring(0, Math.max(0, below.indexOf(File.separatorChar)));
          for (Folder other : path) {
            if (other != start
                && !other.entries.isEmpty()
                && (below.isEmpty() || other.entries.contains(first))) {
              rivals.add(below.isEmpty() ? other : folder(other.name + below));
            }
          }
        }
      }
      return List.copyOf(rivals);
    }
  }
}
