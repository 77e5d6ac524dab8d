package io.github.dgrun.internal.action;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Writes down how inputs were, and later says which has changed. A compiler looks at thousands of
 * paths, mostly the same for every test. So the sorted rows are cut into pieces where a row's hash
 * says, and each piece is stored, read and checked once.
 */
final class InputLists {
  private static final int MEAN_ROWS = 64;
  private static final String LOST = "part of what was kept is gone from the cache";

  private final Cache cache;
  private final Places places;
  private final Set<String> stored = ConcurrentHashMap.newKeySet();

  InputLists(Cache cache, Places places) {
    this.cache = cache;
    this.places = places;
  }

  /** The row for an input. Its path is marked already. */
  List<String> row(String path, Aspect aspect, String state) {
    return List.of(path, aspect.name(), places.marked(state));
  }

  /** A row with one word names another list. */
  Inputs store(Collection<List<String>> rows) {
    List<String> names = new ArrayList<>();
    List<List<String>> piece = new ArrayList<>();
    Comparator<List<String>> byPath = Comparator.comparing(row -> row.get(0));
    for (List<String> row : rows.stream().sorted(byPath.thenComparing(List::toString)).toList()) {
      piece.add(row);
      if (row.size() > 1) {
        consult(row, places.path(row.get(0)));
      }
      if (row.get(0).hashCode() % (MEAN_ROWS - 1) == 0) {
        names.add(put(piece));
        piece = new ArrayList<>();
      }
    }
    return Inputs.of(piece.isEmpty() ? names : Lists.concat(names, List.of(put(piece))));
  }

  /**
   * The same inputs under one name, so that each of many tests that have them need name no more.
   */
  Inputs bundle(Inputs inputs) {
    if (inputs.lists().size() < 2) {
      return inputs;
    }
    Inputs pieces = store(inputs.lists().stream().map(List::of).toList());
    String name = put(pieces.lists().stream().sorted().map(List::of).toList());
    return new Inputs(Set.of(name), inputs.obstacle());
  }

  /** A folder that was only passed through, as that of temporary files is, must wake no watch. */
  private void consult(List<String> row, Path path) {
    if (!row.get(1).equals(Aspect.LINK.name()) && !row.get(2).startsWith(Aspect.FOLDER)) {
      cache.consult(path);
    }
  }

  /** Stores rows under a name that is made from them. */
  String put(List<List<String>> rows) {
    String name = Digests.name(rows.toString());
    if (stored.add(name) && cache.find(name).isEmpty()) {
      cache.put(name, rows);
    }
    return name;
  }

  /** Looks at each input once, so it serves one moment. Many threads may use it. */
  final class Check {
    private final Map<String, Optional<String>> ofLists = new ConcurrentHashMap<>();
    private final Map<List<String>, Optional<String>> ofRows = new ConcurrentHashMap<>();

    /** The first change among these lists, in words. */
    Optional<String> change(Collection<String> names) {
      return names.stream().map(this::ofList).flatMap(Optional::stream).findFirst();
    }

    private Optional<String> ofList(String name) {
      Optional<String> change = ofLists.get(name);
      if (change == null) {
        change =
            cache
                .find(name)
                .map(rows -> rows.stream().map(this::ofRow).flatMap(Optional::stream).findFirst())
                .orElse(Optional.of(LOST));
        ofLists.put(name, change);
      }
      return change;
    }

    Optional<String> ofRow(List<String> row) {
      if (row.size() == 1) {
        return ofList(row.get(0));
      }
      // Nearly every row has been seen before, and to ask for it takes no lock.
      Optional<String> change = ofRows.get(row);
      return change != null ? change : ofRows.computeIfAbsent(row, this::compare);
    }

    private Optional<String> compare(List<String> row) {
      Path path = places.path(row.get(0));
      consult(row, path);
      String old = row.get(2);
      String now = places.marked(Aspect.valueOf(row.get(1)).of(path, cache));
      String what =
          old.equals(Aspect.ABSENT)
              ? " is new"
              : now.equals(Aspect.ABSENT) ? " is gone" : " changed";
      return now.equals(old) ? Optional.empty() : Optional.of(Disk.shortPath(path) + what);
    }
  }
}
