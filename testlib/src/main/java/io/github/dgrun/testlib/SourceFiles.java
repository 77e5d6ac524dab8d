package io.github.dgrun.testlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Finds the source of a stack frame. */
final class SourceFiles {
  private static final List<String> FOLDERS =
      Arrays.asList(
          "src/test/java",
          "src/main/java",
          "src/test/dg",
          "src/testFixtures/java",
          "src/integrationTest/java",
          "src/it/java",
          "");

  /** Gradle's build/classes/java/test is the deepest usual output folder. */
  private static final int OUTPUT_DEPTH = 4;

  private SourceFiles() {}

  static Optional<String> read(StackTraceElement frame) {
    String name = frame.getFileName();
    if (name == null) {
      return Optional.empty();
    }
    try {
      for (Path candidate : candidates(frame.getClassName(), name)) {
        if (Files.isRegularFile(candidate)) {
          return Optional.of(decode(Files.readAllBytes(candidate)));
        }
      }
      return Optional.empty();
    } catch (IOException | InvalidPathException unreadable) {
      // The failed check is the news; it must not be replaced by trouble with its source.
      return Optional.empty();
    }
  }

  private static List<Path> candidates(String type, String name) {
    List<Path> candidates = new ArrayList<>();
    String test = System.getProperty("dgrun.source");
    if (test != null) {
      candidates.add(Paths.get(test).resolveSibling(name));
    }
    List<Path> projects = new ArrayList<>();
    Path above = Callers.named(type).flatMap(Callers::origin).orElse(null);
    for (int up = 0; up <= OUTPUT_DEPTH && above != null; up++) {
      projects.add(above);
      above = above.getParent();
    }
    projects.add(Paths.get(System.getProperty("basedir", "")));
    for (Path project : projects) {
      for (String folder : FOLDERS) {
        candidates.add(
            project
                .resolve(folder)
                .resolve(Callers.packageOf(type).replace('.', '/'))
                .resolve(name));
      }
    }
    return candidates;
  }

  private static String decode(byte[] bytes) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, ISO_8859_1);
    }
  }
}
