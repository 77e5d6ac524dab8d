package io.github.dgrun.internal.support;

import io.github.dgrun.internal.support.platform.Slashes;
import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Lists the files below a folder, following links but never round a loop. */
public final class FileTree {
  private FileTree() {}

  /** The files that match the globs, by their path below the root, in sorted order. */
  public static SortedMap<String, Path> matching(Path root, List<String> globs) {
    // Only folders that a pattern can reach are entered, since a suite may be huge.
    Predicate<String> reachable =
        folder -> globs.stream().anyMatch(glob -> mayEnter(glob, folder + "/"));
    SortedMap<String, Path> files = list(root, reachable, new Globs(globs));
    // To read a pipe or a device could take for ever.
    files.values().removeIf(file -> Files.exists(file) && !Files.isRegularFile(file));
    return files;
  }

  private static boolean mayEnter(String glob, String folder) {
    String fixed = glob.split("[*?]", -1)[0];
    return fixed.startsWith(folder) || folder.startsWith(fixed);
  }

  public static SortedMap<String, Path> list(
      Path root, Predicate<String> enter, Predicate<String> keep) {
    SortedMap<String, Path> files = new TreeMap<>();
    if (!Files.isDirectory(root)) {
      return files;
    }
    try {
      Files.walkFileTree(
          root,
          Set.of(FileVisitOption.FOLLOW_LINKS),
          Integer.MAX_VALUE,
          new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
              return folder.equals(root) || enter.test(name(root, folder))
                  ? FileVisitResult.CONTINUE
                  : FileVisitResult.SKIP_SUBTREE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
              String name = name(root, file);
              if (keep.test(name)) {
                files.put(name, file);
              }
              return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) {
              if (e instanceof FileSystemLoopException || !enter.test(name(root, file))) {
                return FileVisitResult.CONTINUE;
              }
              throw CannotRunException.io("read", file, e);
            }
          });
    } catch (IOException e) {
      throw CannotRunException.io("read", root, e);
    }
    return files;
  }

  public static String name(Path root, Path file) {
    return Slashes.forward(root.relativize(file).toString());
  }
}
