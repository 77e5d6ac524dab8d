package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Class loaders that see a class path and the JDK, and nothing of dgrun. */
public final class Loaders {
  private static final ClassLoader JDK = ClassLoader.getSystemClassLoader().getParent();

  private Loaders() {}

  public static URLClassLoader over(List<Path> classPath) {
    return over(classPath, JDK);
  }

  static List<Path> entries(String classPath) {
    return Stream.of(classPath.split(File.pathSeparator, -1))
        .map(Paths::get)
        .collect(Collectors.toList());
  }

  static URLClassLoader over(List<Path> classPath, ClassLoader parent) {
    return new URLClassLoader(classPath.stream().map(Loaders::url).toArray(URL[]::new), parent);
  }

  private static URL url(Path file) {
    try {
      // As the JVM does, so that a manifest's Class-Path starts from where a link leads.
      return file.toFile().getCanonicalFile().toURI().toURL();
    } catch (IOException e) {
      throw new IllegalStateException("every file has a URL", e);
    }
  }
}
