package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.platform.FileTraits;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** Writing and deleting that never leave half a file and never follow a link out of a folder. */
public final class Disk {
  private Disk() {}

  public static Path createFolder(Path folder) {
    try {
      return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    } catch (IOException e) {
      throw CannotRunException.io("create", folder, e);
    }
  }

  public static void replace(Path file, String text) {
    replace(file, text.getBytes(UTF_8));
  }

  public static void replace(Path file, byte[] bytes) {
    replace(file, out -> out.write(bytes));
  }

  /** What is to be written to a file. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Replaces a file of dgrun's atomically, with its permissions. See also {@link UserFile}. */
  public static void replace(Path file, Content content) {
    try {
      boolean exists = Files.exists(file);
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path draft = draftFor(target);
      createFolder(draft.resolveSibling(""));
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft))) {
          content.writeTo(out);
        }
        if (exists) {
          FileTraits.copyPermissions(target, draft);
        }
        FileTraits.replace(draft, target);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw CannotRunException.io("write", file, e);
    }
  }

  static Path draftFor(Path file) {
    return file.resolveSibling(".dgrun-" + uniqueName() + ".tmp");
  }

  /** Copies a file, with its permissions, and lets its owner write to the copy. */
  public static void copy(Path source, Path target) {
    try {
      createFolder(target.resolveSibling(""));
      Files.copy(source, target, StandardCopyOption.REPLACE_EXISTING);
      target.toFile().setWritable(true);
    } catch (IOException e) {
      throw CannotRunException.io("copy " + source + " to", target, e);
    }
  }

  /** Renames a file or a folder, in place of any file that has the new name. */
  public static void move(Path source, Path target) {
    try {
      createFolder(target.resolveSibling(""));
      Files.move(source, target, StandardCopyOption.REPLACE_EXISTING);
    } catch (IOException e) {
      throw CannotRunException.io("move " + source + " to", target, e);
    }
  }

  /** The path without "..", unless a link before one would make that another file. */
  public static Optional<Path> normalized(Path path) {
    Path normal = path.normalize();
    try {
      boolean same =
          normal.equals(path)
              || !Files.exists(path)
              || (Files.exists(normal) && Files.isSameFile(path, normal));
      return same ? Optional.of(normal) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Whether two paths lead to one file, or would if it were made. */
  public static boolean isSameFile(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException e) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }

  /** A short name that no other thread or run picks. */
  public static String uniqueName() {
    return Long.toUnsignedString(ThreadLocalRandom.current().nextLong(), Character.MAX_RADIX);
  }

  public static void deleteFile(Path file) {
    try {
      FileTraits.delete(file);
    } catch (IOException e) {
      throw CannotRunException.io("delete", file, e);
    }
  }

  /** Deletes a folder that dgrun made, and says whether all of it is gone. */
  public static boolean deleteTree(Path path) {
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        // Tests of file systems leave folders that their owner may not enter.
        File folder = path.toFile();
        if (!(folder.canRead() && folder.canWrite() && folder.canExecute())) {
          folder.setReadable(true);
          folder.setWritable(true);
          folder.setExecutable(true);
        }
        children(path).forEach(Disk::deleteTree);
      }
      FileTraits.delete(path);
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  /** A file's first bytes; none if it cannot be read, or is a pipe or a device that could block. */
  public static byte[] head(Path file, int size) {
    try (InputStream in =
        Files.isRegularFile(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
      return in.readNBytes(size);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  /** A folder's entries, sorted. */
  public static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }

  /** A path that a terminal can open: from the current folder if it lies below that. */
  public static String shortPath(Path file) {
    Path here = Path.of("").toAbsolutePath();
    return file.startsWith(here) && !file.equals(here)
        ? FileTree.name(here, file)
        : file.toString();
  }
}
