package io.github.dgrun.internal.support.process;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds programs as a shell would. */
public final class Programs {
  private Programs() {}

  public static Optional<Path> find(String name) {
    return find(name, Path.of("").toAbsolutePath(), System.getenv("PATH"));
  }

  static Optional<Path> find(String name, Path folder, @Nullable String searchPath) {
    if (name.contains("/")) {
      return executable(folder, "", name);
    }
    return Stream.of(Objects.requireNonNullElse(searchPath, "").split(":", -1))
        .flatMap(entry -> executable(folder, entry, name).stream())
        .findFirst();
  }

  private static Optional<Path> executable(Path folder, String entry, String name) {
    try {
      return Optional.of(folder.resolve(entry).resolve(name))
          .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file));
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }
}
