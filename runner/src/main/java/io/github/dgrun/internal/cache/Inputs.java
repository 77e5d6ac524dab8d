package io.github.dgrun.internal.cache;

import io.github.dgrun.internal.base.Lists;
import java.nio.file.Path;
import java.util.List;

/**
 * The files that something was made from.
 *
 * @param own files that only this thing reads
 * @param shared files, or folders with all below them, that many things read
 * @param searchPaths each a list of folders in which some of the files were looked up by name, so
 *     that a new file of the same name in another of them is a change
 */
public record Inputs(List<Path> own, List<Path> shared, List<List<Path>> searchPaths) {
  public static Inputs of(List<Path> own, List<Path> shared) {
    return new Inputs(own, shared, List.of());
  }

  public Inputs and(Inputs other) {
    return new Inputs(
        Lists.concat(own, other.own),
        Lists.concat(shared, other.shared),
        Lists.concat(searchPaths, other.searchPaths));
  }
}
