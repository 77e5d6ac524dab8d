package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Named blobs in a folder that several runs may use at once. Each is replaced atomically and
 * carries its checksum. The cache only saves time, so no failure here is an error.
 */
final class Store {
  private static final String FORMAT = "dgrun-cache 2 ";
  private static final Pattern OURS = Pattern.compile("[0-9a-f]{40}|\\.dgrun-\\w+\\.tmp");
  private static final int MAX_HEADING = 128;
  private static final int BLOCK_SIZE = 4096;

  private final Path folder;
  private final AtomicLong written = new AtomicLong();

  Store(Path folder) {
    this.folder = folder;
  }

  Optional<byte[]> read(String name) {
    File file = folder.resolve(name).toFile();
    try (InputStream in = new FileInputStream(file)) {
      byte[] bytes = in.readAllBytes();
      int end = new String(bytes, 0, Math.min(bytes.length, MAX_HEADING), ISO_8859_1).indexOf('\n');
      byte[] content = Arrays.copyOfRange(bytes, end + 1, bytes.length);
      if (end < 0 || !new String(bytes, 0, end, ISO_8859_1).equals(heading(name, content))) {
        return Optional.empty();
      }
      // The time of last use decides what is dropped first.
      file.setLastModified(System.currentTimeMillis());
      return Optional.of(content);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void write(String name, byte[] content) {
    try {
      written.addAndGet(Math.max(BLOCK_SIZE, content.length));
      Disk.replace(
          folder.resolve(name),
          out -> {
            out.write((heading(name, content) + "\n").getBytes(UTF_8));
            out.write(content);
          });
    } catch (CannotRunException e) {
      // The next run will miss.
    }
  }

  private static String heading(String name, byte[] content) {
    return FORMAT + name + " " + Digests.of(content);
  }

  /** How many bytes this run has stored. */
  long written() {
    return written.get();
  }

  /**
   * Drops the blobs that were used longest ago until the rest fit, and says how large those are.
   */
  long trim(long limit) {
    record Blob(File file, long size, long used) {}
    File[] files = folder.toFile().listFiles((parent, name) -> OURS.matcher(name).matches());
    if (files == null) {
      return 0;
    }
    List<Blob> newestFirst =
        Stream.of(files)
            .map(file -> new Blob(file, Math.max(BLOCK_SIZE, file.length()), file.lastModified()))
            .sorted(Comparator.comparingLong(Blob::used).reversed())
            .toList();
    long total = 0;
    long kept = 0;
    for (Blob blob : newestFirst) {
      total += blob.size();
      if (total > limit) {
        blob.file().delete();
      } else {
        kept = total;
      }
    }
    return kept;
  }
}
