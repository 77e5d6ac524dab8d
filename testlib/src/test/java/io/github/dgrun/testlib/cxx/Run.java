package io.github.dgrun.testlib.cxx;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** How a process ended, and what it wrote to both its streams. */
record Run(int status, String output) {
  /** Runs the program that a compiler left in the folder. */
  static Run ofProgramIn(Path folder) {
    return of(folder, List.of(folder.resolve("a.out").toString()));
  }

  static Run of(Path folder, List<String> command) {
    try {
      Path log = Files.createTempFile(folder, "output", ".txt");
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
      if (!process.waitFor(10, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError(command + " hangs");
      }
      return new Run(
          process.exitValue(), new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(command + " could not be run", e);
    }
  }
}
