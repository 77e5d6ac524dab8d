package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Class loaders that see a class path and the JDK, and nothing of dgrun. */
public final class Loaders {
  private Loaders() {}

  public static URLClassLoader over(String classPath) {
    return over(entries(classPath), ClassLoader.getPlatformClassLoader());
  }

  public static URLClassLoader over(List<Path> classPath) {
    return over(classPath.stream().map(Path::toFile), ClassLoader.getPlatformClassLoader());
  }

  static Stream<File> entries(String classPath) {
    return Stream.of(classPath.split(File.pathSeparator, -1)).map(File::new);
  }

  static URLClassLoader over(Stream<File> classPath, ClassLoader parent) {
    return new URLClassLoader(classPath.map(Loaders::url).toArray(URL[]::new), parent);
  }

  private static URL url(File file) {
    try {
      return file.toURI().toURL();
    } catch (IOException e) {
      throw new IllegalStateException("every file has a URL", e);
    }
  }
}
