package io.github.dgrun.internal.toolchain.javac.guest;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;

/** Class loaders that see a class path and the JDK, and nothing of dgrun. */
public final class Loaders {
  private Loaders() {}

  public static URLClassLoader over(String classPath) throws IOException {
    return over(classPath, ClassLoader.getPlatformClassLoader());
  }

  static URLClassLoader over(String classPath, ClassLoader parent) throws IOException {
    String[] entries = classPath.split(File.pathSeparator, -1);
    URL[] urls = new URL[entries.length];
    for (int i = 0; i < urls.length; i++) {
      urls[i] = new File(entries[i]).toURI().toURL();
    }
    return new URLClassLoader(urls, parent);
  }
}
