package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.platform.CommandLines;
import io.github.dgrun.internal.support.platform.Slashes;
import java.io.File;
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

  /** The file that a command starts. */
  public static Optional<Path> find(Command command) {
    return find(command.arguments().get(0), command.folder(), searchPath(command));
  }

  static Optional<Path> find(String name, Path folder, @Nullable String searchPath) {
    return candidates(name, folder, searchPath)
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /** The places where a command's program is looked for. */
  public static Stream<Path> candidates(Command command) {
    return candidates(command.arguments().get(0), command.folder(), searchPath(command));
  }

  static @Nullable String searchPath(Command command) {
    String path = command.environment().getOrDefault("PATH", System.getenv("PATH"));
    return Command.UNSET.equals(path) ? null : path;
  }

  private static Stream<Path> candidates(String name, Path folder, @Nullable String searchPath) {
    boolean isPath = Slashes.forward(name).contains("/");
    String entries = isPath ? "" : Objects.requireNonNullElse(searchPath, "");
    return Stream.of(entries.split(File.pathSeparator, -1))
        .flatMap(entry -> CommandLines.fileNames(name).flatMap(one -> place(folder, entry, one)));
  }

  private static Stream<Path> place(Path folder, String entry, String name) {
    try {
      return Stream.of(folder.resolve(entry).resolve(name));
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }
}
