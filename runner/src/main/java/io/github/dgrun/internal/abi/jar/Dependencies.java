package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.base.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The classes that a jar's classes extend and that it lacks: the JDK's, then a class path's. */
final class Dependencies implements AutoCloseable {
  // Only ever asked for resources: no class of the user's is loaded or run.
  private final URLClassLoader files;
  private final Map<String, Optional<ClassInfo>> known = new HashMap<>();

  Dependencies(List<Path> classpath) {
    URL[] urls = new URL[classpath.size()];
    for (int i = 0; i < urls.length; i++) {
      if (Files.notExists(classpath.get(i))) {
        throw new CannotRunException(
            "the class path names " + classpath.get(i) + ", which does not exist");
      }
      try {
        urls[i] = classpath.get(i).toUri().toURL();
      } catch (IOException e) {
        throw CannotRunException.io("read", classpath.get(i), e);
      }
    }
    files = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
  }

  @Nullable ClassInfo find(String name) {
    return known.computeIfAbsent(name, this::load).orElse(null);
  }

  private Optional<ClassInfo> load(String name) {
    try (InputStream in = files.getResourceAsStream(name.replace('.', '/') + ".class")) {
      return in == null
          ? Optional.empty()
          : Optional.of(ClassParser.parse(ClassParser.open(in.readAllBytes())));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new CannotRunException(
          "cannot read " + name + " from the class path: it is damaged", e);
    }
  }

  @Override
  public void close() {
    try {
      files.close();
    } catch (IOException e) {
      // They were only read, so nothing is lost.
    }
  }
}
