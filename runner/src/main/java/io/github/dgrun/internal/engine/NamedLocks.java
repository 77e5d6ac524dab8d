package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.cache.Digests;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Names that one holder has at a time, among all of a user's processes on this machine. */
final class NamedLocks {
  /** They stay open, since closing any channel to a file drops the process's lock on it. */
  private static final Map<String, FileChannel> CHANNELS = new ConcurrentHashMap<>();

  private final List<FileLock> held = new ArrayList<>();

  private NamedLocks() {}

  /** All of the names, or none if any is taken. */
  static Optional<NamedLocks> tryAll(List<String> names) {
    NamedLocks locks = new NamedLocks();
    for (String name : names) {
      if (!locks.tryOne(name)) {
        locks.release();
        return Optional.empty();
      }
    }
    return Optional.of(locks);
  }

  private boolean tryOne(String name) {
    try {
      FileLock lock = CHANNELS.computeIfAbsent(name, NamedLocks::open).tryLock();
      return lock != null && held.add(lock);
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      release();
      throw CannotRunException.io("lock " + name + " in", folder(), e);
    }
  }

  private static Path folder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  private static FileChannel open(String name) {
    Path file =
        folder()
            .resolve(
                "dgrun-" + Digests.name(System.getProperty("user.name") + "\0" + name) + ".lock");
    try {
      return FileChannel.open(
          file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
    } catch (IOException e) {
      throw CannotRunException.io("lock " + name + " with", file, e);
    }
  }

  void release() {
    try {
      for (FileLock lock : held) {
        lock.release();
      }
    } catch (IOException e) {
      throw CannotRunException.io("release a lock in", folder(), e);
    }
  }
}
