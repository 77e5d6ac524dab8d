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
 * @param movable whether it is known not to depend on where the checkout is
 */
public record Inputs(
    List<Path> own, List<Path> shared, List<List<Path>> searchPaths, boolean movable) {
  public static final Inputs NONE = new Inputs(List.of(), List.of(), List.of(), true);

  public Inputs(List<Path> own, List<Path> shared, List<List<Path>> searchPaths) {
    this(own, shared, searchPaths, false);
  }

  /** The same, but bound to this checkout if the condition holds. */
  public Inputs stayingIf(boolean condition) {
    return new Inputs(own, shared, searchPaths, movable && !condition);
  }

  /** These and further files of its own, which do not bind it to the checkout. */
  public Inputs withOwn(List<Path> files) {
    return new Inputs(union(files, own), shared, searchPaths, movable);
  }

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
        union(own, other.own),
        union(shared, other.shared),
        union(searchPaths, other.searchPaths),
        movable && other.movable);
  }

  /** These as inputs of the many things that use what was made from them. */
  public Inputs allShared() {
    return new Inputs(List.of(), union(own, shared), searchPaths, movable);
  }

  private static <T> List<T> union(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
