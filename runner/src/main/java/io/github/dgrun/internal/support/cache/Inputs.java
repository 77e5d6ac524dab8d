package io.github.dgrun.internal.support.cache;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The files that something was made from.
 *
 * @param own files that only this thing reads
 * @param shared files, or folders with all below them, that many things read
 * @param searchPaths each a list of folders in which some of the files were looked up by name, so
 *     that a new file of the same name in another of them is a change
 */
public record Inputs(List<Path> own, List<Path> shared, List<List<Path>> searchPaths) {
  public static final Inputs NONE = of(List.of(), List.of());

  /** All of them together, unless one is unknown. */
  public static Optional<Inputs> all(List<Optional<Inputs>> parts) {
    return parts.stream()
        .reduce(Optional.of(NONE), (a, b) -> a.flatMap(known -> b.map(known::and)));
  }

  public static Inputs of(List<Path> own, List<Path> shared) {
    return new Inputs(own, shared, List.of());
  }

  public Inputs and(Inputs other) {
    return new Inputs(
        union(own, other.own), union(shared, other.shared), union(searchPaths, other.searchPaths));
  }

  /** These as inputs of the many things that use what was made from them. */
  public Inputs allShared() {
    return new Inputs(List.of(), union(own, shared), searchPaths);
  }

  private static <T> List<T> union(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
