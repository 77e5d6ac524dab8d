package io.github.dgrun.internal.action;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.cache.Digests;
import java.io.File;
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
  String of(Path path) {
    File file = path.toFile();
    try {
      return switch (this) {
        case CONTENTS ->
            !file.exists()
                ? ABSENT
                : kind(path)
                    + " "
                    + (file.isFile() && file.canRead() ? Digests.of(path) : path.toRealPath());
        case PRESENCE -> file.exists() ? kind(path) : ABSENT;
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

  private static String kind(Path path) throws IOException {
    return (path.toFile().isDirectory() ? FOLDER : "") + Files.getAttribute(path, "unix:mode");
  }
}
