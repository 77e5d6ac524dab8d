package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Once;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Where the workers of a split suite have their folders. The folders above those have links to all
 * that is above the user's, so that {@code ../.libs} leads to the same library from each.
 */
final class Surroundings {
  private static final int LEVELS = 4;

  final Path top;
  private final Once<Path> lowest;

  Surroundings(Path start, Path top) {
    this.top = top;
    lowest = new Once<>(() -> mirror(start, LEVELS));
  }

  /** A new folder that stands where the user's does. */
  Path newFolder(String name) {
    return Disk.createFolder(lowest.get().resolve("dgrun-" + name));
  }

  /** Gives the folder that stands for the parent of this one. */
  private Path mirror(Path folder, int levels) {
    try {
      Path parent = folder.toRealPath().getParent();
      if (parent == null || levels == 0) {
        return top;
      }
      Path copy = Disk.createFolder(mirror(parent, levels - 1).resolve("dgrun-above"));
      for (Path entry : Files.isReadable(parent) ? Disk.children(parent) : List.<Path>of()) {
        Files.createSymbolicLink(copy.resolve(entry.getFileName()), entry);
      }
      return copy;
    } catch (IOException e) {
      throw CannotRunException.io("make links to what is above", folder, e);
    }
  }
}
