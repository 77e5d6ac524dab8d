package io.github.dgrun.internal.support.process;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds programs as a shell would. */
public final class Programs {
  static final boolean WINDOWS = File.separatorChar == '\\';

  private Programs() {}

  public static Optional<Path> find(String name) {
    return find(name, Path.of("").toAbsolutePath(), System.getenv("PATH"));
  }

  static Optional<Path> find(String name, Path folder, @Nullable String searchPath) {
    if (name.contains("/") || name.contains(File.separator)) {
      return executable(folder, "", name);
    }
    for (String entry : Objects.requireNonNullElse(searchPath, "").split(File.pathSeparator, -1)) {
      Optional<Path> found = executable(folder, entry, name);
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Optional<Path> executable(Path folder, String entry, String name) {
    try {
      Path file = folder.resolve(entry).resolve(name);
      if (WINDOWS && !Files.isRegularFile(file)) {
        file = file.resolveSibling(file.getFileName() + ".exe");
      }
      return Optional.of(file).filter(Files::isRegularFile).filter(Files::isExecutable);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
