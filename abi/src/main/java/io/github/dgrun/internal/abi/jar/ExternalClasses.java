package io.github.dgrun.internal.abi.jar;

import io.github.dgrun.internal.support.CannotRunException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The classes that a jar's classes extend and that it lacks: the JDK's, then a class path's. */
final class ExternalClasses implements AutoCloseable {
  // Only ever asked for resources: no class of the user's is loaded or run.
  private final URLClassLoader files;
  private final Map<String, Optional<ClassInfo>> known = new HashMap<>();
  private final Map<String, ModuleReference> jdk = new HashMap<>();
  private final List<Path> classpath;

  ExternalClasses(List<Path> classpath) {
    this.classpath = classpath;
    // No one class loader has all of the JDK: its tools are the application loader's.
    for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
      module.descriptor().packages().forEach(name -> jdk.put(name, module));
    }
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
    files = new URLClassLoader(urls, null);
  }

  @Nullable ClassInfo find(String name) {
    return known.computeIfAbsent(name, this::load).orElse(null);
  }

  boolean isJdk(String name) {
    return jdk.containsKey(ClassInfo.packageOf(name));
  }

  /** Whether one of these modules is on the class path and exports the package to everyone. */
  boolean exports(Set<String> modules, String packageName) {
    return classpath.stream()
        .flatMap(ExternalClasses::modulesIn)
        .filter(module -> modules.contains(module.name()))
        .anyMatch(
            module ->
                module.isAutomatic()
                    ? module.packages().contains(packageName)
                    : module.exports().stream()
                        .anyMatch(
                            export ->
                                !export.isQualified() && export.source().equals(packageName)));
  }

  private static Stream<ModuleDescriptor> modulesIn(Path entry) {
    try {
      return ModuleFinder.of(entry).findAll().stream().map(ModuleReference::descriptor);
    } catch (FindException e) {
      // Not every jar can be a module.
      return Stream.empty();
    }
  }

  private Optional<ClassInfo> load(String name) {
    String path = name.replace('.', '/') + ".class";
    ModuleReference module = jdk.get(ClassInfo.packageOf(name));
    try (ModuleReader reader = module == null ? null : module.open();
        InputStream in =
            reader == null
                ? files.getResourceAsStream(path)
                : reader.open(path).orElseGet(() -> files.getResourceAsStream(path))) {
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
