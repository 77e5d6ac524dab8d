package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.cache.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The classes and other files of a class path, by name. A class is read when it is asked for. */
final class ClassIndex implements AutoCloseable {
  private static final String CLASS = ".class";
  private static final Pattern VERSIONED = Pattern.compile("^META-INF/versions/\\d+/");

  /** A class in a folder, or in the jar that is its origin. */
  record Copy(Path origin, Supplier<byte[]> bytes) {}

  private final Map<String, List<Copy>> classes = new HashMap<>();
  private final Map<String, String> resources = new TreeMap<>();
  private final List<ZipFile> jars = new ArrayList<>();

  /** Adds the files of a jar or a folder whose names begin so. */
  void add(Path entry, String prefix, Digests digests) throws IOException {
    if (Files.isRegularFile(entry)) {
      ZipFile jar = new ZipFile(entry.toFile());
      jars.add(jar);
      jar.stream()
          .filter(file -> file.getName().startsWith(prefix))
          .forEach(
              file ->
                  add(
                      file.getName(),
                      new Copy(entry, () -> read(jar, file)),
                      () -> file.getCrc() + "." + file.getSize()));
    } else {
      FileTree.matching(entry, List.of(prefix + "**"))
          .forEach(
              (name, file) ->
                  add(
                      name,
                      new Copy(file, () -> Disk.head(file, Integer.MAX_VALUE)),
                      () -> digests.of(file)));
    }
  }

  private void add(String name, Copy copy, Supplier<String> checksum) {
    if (name.endsWith(CLASS) && !name.endsWith("module-info.class")) {
      String type =
          VERSIONED.matcher(name.substring(0, name.length() - CLASS.length())).replaceFirst("");
      classes.computeIfAbsent(type, key -> new ArrayList<>()).add(copy);
    } else {
      resources.merge(name, checksum.get(), (first, later) -> first + " " + later);
    }
  }

  private static byte[] read(ZipFile jar, ZipEntry file) {
    try (InputStream in = jar.getInputStream(file)) {
      return in.readAllBytes();
    } catch (IOException e) {
      return new byte[0];
    }
  }

  /** Each class with all its copies, in the order of the path. Names have slashes. */
  Map<String, List<Copy>> classes() {
    return classes;
  }

  /** The checksums of the other files. */
  Map<String, String> resources() {
    return resources;
  }

  @Override
  public void close() {
    for (ZipFile jar : jars) {
      try {
        jar.close();
      } catch (IOException e) {
        // It was only read.
      }
    }
  }
}
