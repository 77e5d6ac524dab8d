package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The files that were copied into one working folder. Most tests change none of them, and moving
 * such a copy on to the next folder is several times quicker than making another.
 */
final class DataCopies {
  private static final String STATE = "unix:dev,ino,mode,nlink,uid,gid,size,lastModifiedTime,ctime";

  /** A copy is dated back this far, so that a write shows even where times are in whole seconds. */
  private static final long AGE_MILLIS = 5000;

  private record Copy(Path source, Map<String, Object> state) {}

  private final Path folder;
  private final Map<String, Copy> byName = new HashMap<>();

  DataCopies(Path folder) {
    this.folder = folder;
  }

  Path folder() {
    return folder;
  }

  /** Gives the folder a copy of the source: an earlier folder's, if that is as it was made. */
  void add(String name, Path source, Optional<DataCopies> earlier) {
    Path file = folder.resolve(name);
    if (earlier.isEmpty() || !earlier.get().moveIfUntouched(name, source, file)) {
      Disk.copy(source, file);
      if (!file.toFile().setLastModified(System.currentTimeMillis() - AGE_MILLIS)) {
        return;
      }
    }
    state(file).ifPresent(state -> byName.put(name, new Copy(source, state)));
  }

  private boolean moveIfUntouched(String name, Path source, Path target) {
    Path file = folder.resolve(name);
    if (state(file).filter(now -> new Copy(source, now).equals(byName.get(name))).isEmpty()) {
      return false;
    }
    Disk.createFolder(target.resolveSibling(""));
    return file.toFile().renameTo(target.toFile());
  }

  private static Optional<Map<String, Object>> state(Path file) {
    try {
      return Optional.of(Files.readAttributes(file, STATE, LinkOption.NOFOLLOW_LINKS));
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }
}
