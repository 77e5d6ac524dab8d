package io.github.dgrun.testlib;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the source of a stack frame. */
final class SourceFiles {
  private static final List<String> FOLDERS =
      List.of(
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

  static Optional<String> read(StackWalker.StackFrame frame) {
    String name = frame.getFileName();
    if (name == null) {
      return Optional.empty();
    }
    try {
      for (Path candidate : candidates(frame.getDeclaringClass(), name)) {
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

  private static List<Path> candidates(Class<?> type, String name) {
    List<Path> candidates = new ArrayList<>();
    String test = System.getProperty("dgrun.source");
    if (test != null) {
      candidates.add(Path.of(test).resolveSibling(name));
    }
    List<Path> projects = new ArrayList<>();
    Path above = Callers.origin(type).orElse(null);
    for (int up = 0; up <= OUTPUT_DEPTH && above != null; up++) {
      projects.add(above);
      above = above.getParent();
    }
    projects.add(Path.of(System.getProperty("basedir", "")));
    for (Path project : projects) {
      for (String folder : FOLDERS) {
        candidates.add(
            project.resolve(folder).resolve(type.getPackageName().replace('.', '/')).resolve(name));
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
