package io.github.dgrun.internal.support.platform;

import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.locks.LockSupport;

/** Modes, links and owners, which Windows does not tell, and its hold on files that are open. */
public final class FileTraits {
  private static final int TRIES = 20;
  private static final long PAUSE_NANOS = 25_000_000;

  private FileTraits() {}

  public static void copyPermissions(Path from, Path to) throws IOException {
    if (!Platform.isWindows()) {
      Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
    }
  }

  public static boolean hasHardLinks(Path file) throws IOException {
    return !Platform.isWindows() && (Integer) Files.getAttribute(file, "unix:nlink") > 1;
  }

  /** Whether a copy is known to be as good as its original, if it takes that one's name. */
  public static boolean canStandIn(Path copy, Path original) throws IOException {
    return !Platform.isWindows()
        && !hasHardLinks(original)
        && ownership(copy).equals(ownership(original));
  }

  private static Object ownership(Path file) throws IOException {
    return Files.readAttributes(file, "unix:uid,gid,mode");
  }

  /**
   * A new folder that only its owner may enter. Windows takes that from the parent, and there the
   * JDK's way would first list the network's adapters, which is slow, and fatal under Wine.
   */
  public static Path newPrivateFolder(Path parent, String prefix) throws IOException {
    return Platform.isWindows()
        ? Files.createDirectory(parent.resolve(prefix + Disk.uniqueName()))
        : Files.createTempDirectory(parent, prefix);
  }

  /** The same among the system's temporary files. */
  public static Path newPrivateFolder(String prefix) throws IOException {
    return newPrivateFolder(Path.of(System.getProperty("java.io.tmpdir")), prefix);
  }

  /** Renames a file in one step, in place of any other. */
  public static void replace(Path draft, Path target) throws IOException {
    onceClosed(() -> Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE));
  }

  /** Deletes a file or an empty folder, if it is there. */
  public static void delete(Path path) throws IOException {
    if (Platform.isWindows() && Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)) {
      path.toFile().setWritable(true);
    }
    onceClosed(() -> Files.deleteIfExists(path));
  }

  private interface Change {
    void make() throws IOException;
  }

  /** A virus scanner, or a process that was just ended, holds a file for a moment. */
  private static void onceClosed(Change change) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        change.make();
        return;
      } catch (FileSystemException e) {
        if (!Platform.isWindows() || e instanceof NoSuchFileException || tries == TRIES) {
          throw e;
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }
}
