package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Named blobs in a folder that several runs may use at once. Each is replaced atomically and
 * carries its checksum. The cache only saves time, so no failure here is an error.
 */
final class Store {
  private static final String FORMAT = "dgrun-cache 1 ";
  private static final Pattern OURS = Pattern.compile("[0-9a-f]{40}|\\.dgrun-\\w+\\.tmp");
  private static final int BLOCK_SIZE = 4096;

  private final Path folder;
  private final long limit;
  private volatile boolean grown;

  Store(Path folder, long limit) {
    this.folder = folder;
    this.limit = limit;
  }

  Optional<byte[]> read(String name) {
    File file = folder.resolve(name).toFile();
    try (InputStream in = new FileInputStream(file)) {
      String[] parts = new String(in.readAllBytes(), ISO_8859_1).split("\n", 2);
      byte[] content = parts[parts.length - 1].getBytes(ISO_8859_1);
      if (!parts[0].equals(heading(name, content))) {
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
      grown = true;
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

  private static String heading(String name, byte[] content) throws IOException {
    return FORMAT + name + " " + Digests.checksum(new ByteArrayInputStream(content));
  }

  /** Drops the blobs that were used longest ago until the rest fit the limit. */
  void trim() {
    record Blob(File file, long size, long used) {}
    File[] files =
        grown ? folder.toFile().listFiles((parent, name) -> OURS.matcher(name).matches()) : null;
    if (files == null) {
      return;
    }
    List<Blob> newestFirst =
        Stream.of(files)
            .map(file -> new Blob(file, Math.max(BLOCK_SIZE, file.length()), file.lastModified()))
            .sorted(Comparator.comparingLong(Blob::used).reversed())
            .toList();
    long total = 0;
    for (Blob blob : newestFirst) {
      total += blob.size();
      if (total > limit) {
        blob.file().delete();
      }
    }
  }
}
