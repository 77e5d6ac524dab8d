package io.github.dgrun.internal.format.directives.bless;

import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.UserFile;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * What all the passes of one blessing share. Through links, several tests may have one source or
 * one golden file, and none of them may then rewrite what another has passed with.
 */
public final class SharedFiles {
  private final Set<Path> taken = ConcurrentHashMap.newKeySet();
  private final Map<String, Lock> locks = new ConcurrentHashMap<>();
  private final Map<String, TestFile> passedWith = new ConcurrentHashMap<>();

  /** Claims a test for blessing. Only the first pass that asks gets it. */
  boolean take(TestFile test) {
    return taken.add(test.path());
  }

  /** Does the work while no other test uses any of these files. */
  <T> T holding(Collection<Path> files, Supplier<T> work) {
    List<Lock> held =
        files.stream()
            .map(UserFile::identity)
            .distinct()
            .sorted()
            .map(file -> locks.computeIfAbsent(file, any -> new ReentrantLock()))
            .toList();
    held.forEach(Lock::lock);
    try {
      return work.get();
    } finally {
      held.forEach(Lock::unlock);
    }
  }

  void passed(TestFile test, Collection<Path> files) {
    files.forEach(file -> passedWith.putIfAbsent(UserFile.identity(file), test));
  }

  void requireFree(Path file) {
    TestFile other = passedWith.get(UserFile.identity(file));
    if (other != null) {
      throw new Refusal(
          "it shares %s with %s, which needs the text that is there; give each a file of its own"
              .formatted(file.getFileName(), Disk.shortPath(other.path())));
    }
  }
}
