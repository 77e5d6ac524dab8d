package io.github.dgrun.testlib;

import java.io.File;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out a class path on which a child JVM finds what a class of this JVM can see. */
final class ClassPaths {
  private ClassPaths() {}

  static String of(Class<?> type) {
    Set<String> entries = new LinkedHashSet<>();
    // A pooled JVM or a console launcher loads tests from places that no property names.
    addLoaders(type.getClassLoader(), entries);
    // Surefire patches the tests into the main module, and a patch comes before its module.
    for (String argument : ManagementFactory.getRuntimeMXBean().getInputArguments()) {
      if (argument.startsWith("--patch-module=")) {
        entries.add(argument.replaceFirst("--patch-module=[^=]*=", ""));
      }
    }
    ModuleLayer.boot().configuration().modules().stream()
        .flatMap(module -> module.reference().location().stream())
        .filter(location -> "file".equals(location.getScheme()))
        .map(location -> Path.of(location).toString())
        .sorted()
        .forEach(entries::add);
    entries.add(System.getProperty("java.class.path", ""));
    for (Class<?> needed : List.of(type, ClassPaths.class)) {
      Callers.origin(needed)
          .filter(path -> !path.toString().endsWith(".java"))
          .ifPresent(path -> entries.add(path.toString()));
    }
    entries.remove("");
    return String.join(File.pathSeparator, entries);
  }

  private static void addLoaders(@Nullable ClassLoader loader, Set<String> entries) {
    for (ClassLoader next = loader; next != null; next = next.getParent()) {
      if (next instanceof URLClassLoader urls) {
        for (URL url : urls.getURLs()) {
          Callers.localPath(url).ifPresent(path -> entries.add(path.toString()));
        }
      }
    }
  }
}
