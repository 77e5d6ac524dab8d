package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.toolchain.javac.guest.Loaders;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;

/** Follows a test's classes through the class path, looking for a reason not to share a JVM. */
final class PoolingCheck implements AutoCloseable {
  /** They read files and stacks only to word a failure, and do so alike in any JVM. */
  private static final Set<String> TRUSTED =
      Set.of("io/github/dgrun/testlib/Verify", "io/github/dgrun/testlib/Skip");

  /** One class: why it may not share a JVM, or else the classes that it leads to. */
  private record Finding(Optional<String> doubt, List<String> next) {
    static Finding doubt(String reason) {
      return new Finding(Optional.of(reason), List.of());
    }
  }

  private final Once<URLClassLoader> loader;
  private final Map<String, Finding> libraryClasses = new ConcurrentHashMap<>();
  private final Map<ClassFile.Member, Boolean> allowed = new ConcurrentHashMap<>();

  PoolingCheck(Supplier<List<Path>> classPath) {
    loader = new Once<>(() -> Loaders.over(classPath.get()));
  }

  /** Why a test with these classes needs a JVM of its own, if it does. */
  Optional<String> doubt(List<ClassFile> test) {
    Map<String, ClassFile> own =
        test.stream().collect(Collectors.toMap(ClassFile::name, type -> type, (a, b) -> a));
    Set<String> seen = new HashSet<>(own.keySet());
    Deque<String> waiting = new ArrayDeque<>(seen);
    for (String name; (name = waiting.poll()) != null; ) {
      ClassFile type = own.get(name);
      Finding finding =
          type == null ? libraryClasses.computeIfAbsent(name, this::lookUp) : examine(type);
      if (finding.doubt().isPresent()) {
        return finding.doubt();
      }
      finding.next().stream().filter(seen::add).forEach(waiting::add);
    }
    return Optional.empty();
  }

  private Finding examine(ClassFile type) {
    for (ClassFile.Member member : type.uses()) {
      if (!allowed.computeIfAbsent(member, PoolableApi::mayUse)) {
        return Finding.doubt(type.name() + " uses " + member.owner() + "." + member.name());
      }
    }
    for (String named : type.types()) {
      if (!PoolableApi.mayName(named)) {
        return Finding.doubt(type.name() + " uses " + named);
      }
    }
    for (String caught : type.catchable()) {
      if (!PoolableApi.mayCatch(caught)) {
        return Finding.doubt(type.name() + " may catch " + caught);
      }
    }
    if (type.outline().methods.stream()
        .anyMatch(m -> m.name.equals("finalize") || (m.access & Opcodes.ACC_NATIVE) != 0)) {
      return Finding.doubt(type.name() + " has a finalizer or a native method");
    }
    return new Finding(
        Optional.empty(),
        type.types().stream()
            .filter(name -> !PoolableApi.isJdk(name) && !TRUSTED.contains(name))
            .toList());
  }

  private Finding lookUp(String name) {
    URL place = loader.get().findResource(name + ".class");
    if (place == null) {
      return Finding.doubt(name + " cannot be found on the class path");
    }
    try {
      URLConnection connection = place.openConnection();
      // A jar in the JVM's own cache would stay open, and go stale, for as long as Maven runs.
      connection.setUseCaches(false);
      try (InputStream in = connection.getInputStream()) {
        return connection instanceof JarURLConnection jar && jar.getJarFile().isMultiRelease()
            ? Finding.doubt(name + " may differ from one JDK to another")
            : examine(ClassFile.parse(in.readAllBytes()));
      }
    } catch (IOException | RuntimeException e) {
      return Finding.doubt(name + " cannot be read");
    }
  }

  @Override
  public void close() {
    try {
      if (!libraryClasses.isEmpty()) {
        loader.get().close();
      }
    } catch (IOException e) {
      // It was only read.
    }
  }
}
