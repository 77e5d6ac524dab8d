package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** What the entries of a class path stand for. */
final class ClassPaths {
  private ClassPaths() {}

  /** Whether it stands for a folder's jars. */
  static boolean isWildcard(String entry) {
    return entry.equals("*") || entry.endsWith("/*") || entry.endsWith("\\*");
  }

  static List<Path> jarsIn(Path folder) throws IOException {
    return Disk.children(folder).stream()
        .filter(file -> file.toString().endsWith(".jar") || file.toString().endsWith(".JAR"))
        .toList();
  }

  /**
   * The entries, each followed by those that its manifest adds, whether they exist or not. Empty if
   * a jar cannot be read, or leads to others in a way that is not followed here.
   */
  static Optional<List<Path>> searched(List<Path> entries) {
    Set<Path> found = new LinkedHashSet<>();
    try {
      for (Path entry : entries) {
        follow(entry, found);
      }
      return Optional.of(List.copyOf(found));
    } catch (IOException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static void follow(Path entry, Set<Path> found) throws IOException {
    if (!found.add(entry) || !Files.isRegularFile(entry)) {
      return;
    }
    for (String link : links(entry)) {
      // The JVM starts from where a symbolic link leads, and javac from the link itself.
      for (Path start : List.of(entry.toRealPath(), entry)) {
        URI place = start.toUri().resolve(link);
        if (!"file".equals(place.getScheme())) {
          throw new IOException(place + " is no file");
        }
        follow(Path.of(place), found);
      }
    }
  }

  private static List<String> links(Path file) throws IOException {
    try (JarFile jar = new JarFile(file.toFile(), false)) {
      if (jar.getEntry("META-INF/INDEX.LIST") != null) {
        // Up to JDK 17, an index may name further jars.
        byte[] index = jar.getInputStream(jar.getEntry("META-INF/INDEX.LIST")).readAllBytes();
        if (Text.normalize(index).lines().filter(line -> line.endsWith(".jar")).count() > 1) {
          throw new IOException(file + " has an index of other jars");
        }
      }
      Manifest manifest = jar.getManifest();
      String value =
          manifest == null
              ? null
              : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
      return value == null || value.isBlank() ? List.of() : List.of(value.strip().split("\\s+"));
    }
  }
}
