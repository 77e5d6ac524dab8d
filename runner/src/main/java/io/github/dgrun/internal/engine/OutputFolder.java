package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.OwnFiles;
import io.github.dgrun.internal.support.cache.Cache;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** An output folder, held against other runs, with scratch space that is deleted on closing. */
public final class OutputFolder implements AutoCloseable {
  private static final String SCRATCH = ".dgrun-work";

  /** Closing any channel to a file drops the process's lock on it, so this JVM's runs meet here. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path path;
  private final FileChannel lock;
  private final Cache cache;

  private OutputFolder(Path path, FileChannel lock) {
    this.path = path;
    this.lock = lock;
    cache = Cache.open(Environment.find("XDG_CACHE_HOME").orElse(""), path);
  }

  public static OutputFolder open(Path folder) {
    try {
      Path real = Disk.createFolder(folder).toRealPath();
      if (!HELD.add(real)) {
        throw busy(folder);
      }
      try {
        OutputFolder output = new OutputFolder(real, lock(folder));
        // What a killed run left behind.
        if (!Disk.deleteTree(output.scratch())) {
          output.lock.close();
          throw new CannotRunException(
              "cannot delete "
                  + output.scratch()
                  + "; a process of an earlier run may be using it");
        }
        return output;
      } catch (IOException | CannotRunException e) {
        HELD.remove(real);
        throw e;
      }
    } catch (IOException e) {
      throw CannotRunException.io("write to", folder, e);
    }
  }

  private static FileChannel lock(Path folder) throws IOException {
    FileChannel channel =
        FileChannel.open(
            folder.resolve(OwnFiles.LOCK), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (channel.tryLock() == null) {
      channel.close();
      throw busy(folder);
    }
    return channel;
  }

  private static CannotRunException busy(Path folder) {
    return new CannotRunException(
        "another run is writing to " + folder + "; wait for it, or choose another output folder");
  }

  public Path scratch() {
    return path.resolve(SCRATCH);
  }

  public Cache cache() {
    return cache;
  }

  @Override
  public void close() {
    cache.close();
    Disk.deleteTree(scratch());
    try {
      lock.close();
    } catch (IOException e) {
      throw CannotRunException.io("write to", path, e);
    } finally {
      HELD.remove(path);
    }
  }
}
