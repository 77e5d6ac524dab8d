package io.github.dgrun.internal.action;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.cache.FileStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** What a process can learn of a path. An input is one aspect of one path; times are none. */
enum Aspect {
  /** Its kind, permissions and contents. For a folder, where it really is. */
  CONTENTS,
  /** Only its kind and permissions. */
  PRESENCE,
  /** Where it leads, if it is a link. */
  LINK,
  /** The names in it. */
  NAMES;

  static final String ABSENT = "-";

  /** Starts the contents and the presence of a folder. */
  static final String FOLDER = "folder ";

  /** A text that differs whenever this aspect does. */
  String of(Path path, Cache cache) {
    try {
      return switch (this) {
        case CONTENTS, PRESENCE -> path.toFile().exists() ? ofPresent(path, cache) : ABSENT;
        case LINK -> Files.isSymbolicLink(path) ? Files.readSymbolicLink(path).toString() : "";
        case NAMES ->
            Digests.name(
                Disk.children(path).stream()
                    .map(child -> child.getFileName() + (child.toFile().isFile() ? "\0" : "/"))
                    .collect(Collectors.joining()));
      };
    } catch (IOException e) {
      return CannotRunException.describe(e);
    }
  }

  private String ofPresent(Path path, Cache cache) throws IOException {
    FileStatus status = FileStatus.read(path);
    String kind = (status.isFolder() ? FOLDER : "") + status.mode();
    if (this == PRESENCE) {
      return kind;
    }
    return kind
        + " "
        + (status.isFile() && path.toFile().canRead()
            ? cache.checksum(path, status)
            : path.toRealPath());
  }
}
