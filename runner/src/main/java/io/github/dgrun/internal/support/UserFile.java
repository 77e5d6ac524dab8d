package io.github.dgrun.internal.support;

import io.github.dgrun.internal.support.platform.FileTraits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Rewrites a file that the user keeps. Its links, owner, group and mode stay as they are. */
public final class UserFile {
  /** Linux follows no more than this. */
  private static final int MAX_LINKS = 40;

  private UserFile() {}

  /** Where a path leads through its symbolic links, even if there is no file yet. */
  public static Path target(Path file) {
    try {
      Path path = file.toAbsolutePath();
      for (int links = 0; Files.isSymbolicLink(path); links++) {
        if (links == MAX_LINKS) {
          throw new BadTestException(file.getFileName() + " is a link that leads round a loop");
        }
        path = path.resolveSibling(Files.readSymbolicLink(path));
      }
      Path folder = path.resolveSibling("");
      return Files.exists(folder) ? folder.toRealPath().resolve(path.getFileName()) : path;
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  /** The same for all the names of one file, before and after it is written. */
  public static String identity(Path file) {
    Path target = target(file);
    try {
      return Files.exists(target) && FileTraits.hasHardLinks(target)
          ? String.valueOf(Files.getAttribute(target, "fileKey"))
          : target.toString();
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  /** This is atomic, unless a new file could not take the old one's place in every respect. */
  public static void write(Path file, byte[] bytes) {
    Path target = target(file);
    if (!Files.exists(target)) {
      Disk.replace(target, bytes);
      return;
    }
    Path draft = Disk.draftFor(target);
    try {
      try {
        // Even where it is not used, the draft shows that the disk has room.
        Files.copy(target, draft, StandardCopyOption.COPY_ATTRIBUTES);
        Files.write(draft, bytes);
        if (FileTraits.canStandIn(draft, target)) {
          Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
          return;
        }
      } finally {
        Files.deleteIfExists(draft);
      }
      Files.write(target, bytes, StandardOpenOption.TRUNCATE_EXISTING);
    } catch (IOException e) {
      throw CannotRunException.io("write", file, e);
    }
  }
}
