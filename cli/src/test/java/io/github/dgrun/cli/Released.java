package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What release 0.1.0 read and wrote. The tests that use it go through the command line alone, so
 * that no change to dgrun's insides is a reason to edit them.
 */
final class Released {
  private static final Path FOLDER = Path.of("src/test/resources/released").toAbsolutePath();

  private Released() {}

  static Path path(String name) {
    return FOLDER.resolve(name);
  }

  static List<String> lines(String name) throws IOException {
    return Files.readAllLines(path(name));
  }

  /** Copies a file, or all that a folder holds, so that dgrun may write there. */
  static Path copy(String name, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(path(name))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(path(name).relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
    return target;
  }

  /** What a run printed, once its exit code is known to be this one. */
  static String exits(int code, Project.Run run) {
    assertThat(run.exitCode()).as(run.console()).isEqualTo(code);
    return run.console();
  }
}
