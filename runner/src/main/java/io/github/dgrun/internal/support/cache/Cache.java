package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Resources;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** One run's view of the cache. Many threads, and several runs, may use it at once. */
public final class Cache implements AutoCloseable {
  public static final int DEFAULT_MEBIBYTES = 2048;

  /** A smaller file is read as quickly as an entry. */
  private static final int LARGE_BYTES = 128 << 10;

  private final Path folder;
  private final Path checkout;
  private final long limit;
  private final Store records;

  /** Objects and programs, by their contents. They are dropped first, being large. */
  private final Store products;

  private final Once<String> release = new Once<>(Cache::release);
  private final Set<Path> consulted = ConcurrentHashMap.newKeySet();

  Cache(Path folder, Path checkout, long limit) {
    this.folder = folder;
    this.checkout = checkout;
    this.limit = limit;
    records = new Store(folder.resolve("v1"));
    products = new Store(folder.resolve("products"));
  }

  /** The usual cache, whose entries stay with the paths that they were made at. */
  public static Cache open(String cacheHome, Path output) {
    return open(usualFolder(cacheHome, output), Path.of("/"), DEFAULT_MEBIBYTES);
  }

  public static Cache open(Path folder, Path checkout, int mebibytes) {
    return new Cache(folder, checkout, (long) mebibytes << 20);
  }

  /** Under the home of caches if that is given and can be written, else in the output folder. */
  public static Path usualFolder(String cacheHome, Path output) {
    File home = new File(cacheHome, "dgrun");
    boolean usable =
        !"/dgrun".equals(home.getPath())
            && home.isAbsolute()
            && (home.isDirectory() || home.mkdirs())
            && home.canWrite();
    return usable ? home.toPath() : output.resolve(".dgrun-cache");
  }

  /**
   * The folder that moves with a suite: the nearest repository round it, or else the current folder
   * if that holds it. A poor guess costs reuse, but changes no verdict.
   */
  public static Path checkout(Path suite, Path current) {
    return Stream.iterate(suite, Objects::nonNull, Path::getParent)
        .filter(folder -> Files.exists(folder.resolve(".git")))
        .findFirst()
        .orElse(suite.startsWith(current) ? current : suite);
  }

  public Path checkout() {
    return checkout;
  }

  public Path folder() {
    return folder;
  }

  /** Notes a path that an entry rests on. */
  public void consult(Path input) {
    consulted.add(input);
  }

  /** The paths, present or not, that this run's entries rest on. */
  public Set<Path> consulted() {
    return consulted;
  }

  /** Writes a small file of dgrun's own, whose path must be the same in each run. */
  public Path keep(String name, byte[] content) {
    Path file = folder.resolve(name);
    if (!Files.exists(file) || !Arrays.equals(Disk.head(file, Integer.MAX_VALUE), content)) {
      Disk.replace(file, content);
    }
    return file;
  }

  /** The rows of words that were stored under a key. */
  public Optional<List<List<String>>> find(String key) {
    return records.read(Digests.name(release.get() + key)).map(ByteBuffer::wrap).map(Cache::rows);
  }

  private static List<List<String>> rows(ByteBuffer bytes) {
    List<List<String>> rows = new ArrayList<>();
    while (bytes.hasRemaining()) {
      String[] words = new String[bytes.getInt()];
      for (int i = 0; i < words.length; i++) {
        byte[] word = new byte[bytes.getInt()];
        bytes.get(word);
        words[i] = new String(word, UTF_8);
      }
      rows.add(List.of(words));
    }
    return rows;
  }

  public void put(String key, List<List<String>> rows) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      for (List<String> row : rows) {
        out.writeInt(row.size());
        for (String word : row) {
          byte[] encoded = word.getBytes(UTF_8);
          out.writeInt(encoded.length);
          out.write(encoded);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    records.write(Digests.name(release.get() + key), bytes.toByteArray());
  }

  /** The contents of a file, by their checksum. */
  public Optional<byte[]> findProduct(String checksum) {
    String name = Digests.name(checksum);
    return products.read(name).or(() -> records.read(name));
  }

  /** Says whether there was room. More would fill the disk before the run's end dropped it. */
  public boolean putProduct(byte[] content) {
    boolean fits = products.written() + content.length <= limit;
    if (fits) {
      products.write(Digests.name(Digests.of(content)), content);
    }
    return fits;
  }

  /** Stores what every test needs, such as the support library, where it outlasts the products. */
  public void putSharedProduct(byte[] content) {
    records.write(Digests.name(Digests.of(content)), content);
  }

  /** Builds of one snapshot share a version, so the jar's own contents count too. */
  private static String release() {
    Path code = Resources.origin(Cache.class);
    return Resources.version() + (Files.isRegularFile(code) ? Digests.of(code) : "");
  }

  /** A file's checksum. That of a large one, such as a compiler, is kept under its metadata. */
  public String checksum(Path file, FileStatus status) {
    if (status.size() < LARGE_BYTES || !status.isUnique()) {
      return Digests.of(file, status);
    }
    String key = "checksum " + file + status;
    return Digests.known(status, () -> find(key).map(rows -> rows.get(0).get(0)))
        .orElseGet(
            () -> {
              String checksum = Digests.of(file, status);
              put(key, List.of(List.of(checksum)));
              return checksum;
            });
  }

  @Override
  public void close() {
    if (records.written() > 0) {
      Usage usage = new Usage(folder.resolve("usage"));
      Usage.Sizes sizes = usage.add(new Usage.Sizes(records.written(), products.written()));
      if (sizes.records() > limit / 2 || sizes.records() + sizes.products() > limit) {
        // With room to spare, a full cache is not measured after every run.
        long aim = limit - limit / 10;
        long kept = records.trim(aim / 2);
        usage.reset(new Usage.Sizes(kept, products.trim(aim - kept)));
      }
    }
  }
}
