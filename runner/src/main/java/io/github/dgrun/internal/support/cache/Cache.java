package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Once;
import io.github.dgrun.internal.support.Resources;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run's view of the cache. Many threads, and several runs, may use it at once.
 *
 * <p>An entry is stored twice: as the latest of its name in this checkout, against which a change
 * is explained, and under all its facts, where other checkouts find it if it may move.
 */
public final class Cache implements AutoCloseable {
  public static final int DEFAULT_MEBIBYTES = 2048;
  private static final int MAX_PRODUCT_BYTES = 32 << 20;
  private static final String FIELD = "\0";

  private final Path folder;
  private final long limit;
  private final Store records;

  /** Objects and programs, by their contents. They are dropped first, being large. */
  private final Store products;

  private final Roots roots;
  private final Digests digests = new Digests();
  private final Evidence evidence;
  private final Once<String> release = new Once<>(this::release);

  /** A record whose inputs are unchanged. It has a content of its own, or names a product. */
  private record Valid(Inputs inputs, String product, ByteBuffer content) {}

  /** What was stored, and the files that it was made from. */
  public record Entry(Inputs inputs, ByteBuffer content) {
    public String text() {
      return UTF_8.decode(content.duplicate()).toString();
    }

    public void writeTo(Path file) {
      Disk.replace(file, out -> Channels.newChannel(out).write(content.duplicate()));
    }
  }

  Cache(Path folder, Path checkout, long limit) {
    this.folder = folder;
    this.limit = limit;
    records = new Store(folder.resolve("v1"));
    products = new Store(folder.resolve("products"));
    roots = new Roots(folder, checkout);
    evidence = new Evidence(records, digests, roots);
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

  /** The folder that moves with a suite. A poor guess costs reuse, but changes no verdict. */
  public static Path checkout(Path suite, Path current) {
    return Roots.checkout(suite, current);
  }

  /** Whether a text names the checkout or the cache, and so would differ in another. */
  public boolean isPlaceIn(String text) {
    return roots.areIn(text);
  }

  boolean isPlaceIn(Path file) {
    return roots.areInFile(file);
  }

  /** The files, present or not, that entries rest on, and the folders searched for them. */
  public Set<Path> consulted() {
    return Stream.concat(digests.asked().stream(), evidence.searched().stream())
        .collect(Collectors.toSet());
  }

  public Digests digests() {
    return digests;
  }

  /** Writes a small file of dgrun's own, whose path must be the same in each run. */
  public Path keep(String name, byte[] content) {
    Path file = folder.resolve(name);
    try {
      if (!Files.exists(file) || !Arrays.equals(Files.readAllBytes(file), content)) {
        Disk.replace(file, content);
        // A file that was written during the run would keep what reads it out of the cache.
        file.toFile().setLastModified(0);
      }
      return file;
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  public Path keptFolder(String name) {
    return folder.resolve(name);
  }

  public Optional<Entry> find(String key) {
    return find(Key.of(key));
  }

  /** The entry stored under the key, if none of its inputs has changed since. */
  public Optional<Entry> find(Key key) {
    return valid(key)
        .flatMap(
            found ->
                (found.product.isEmpty()
                        ? Optional.of(found.content)
                        : products.read(found.product).map(ByteBuffer::wrap))
                    .map(content -> new Entry(found.inputs, content)));
  }

  /** Whether {@link #find} will most likely succeed. It reads no product. */
  public boolean has(Key key) {
    return valid(key)
        .filter(found -> found.product.isEmpty() || products.has(found.product))
        .isPresent();
  }

  /** What has changed since something of this name was stored, if anything was. */
  public Optional<String> change(Key key) {
    return records
        .read(latest(key))
        .or(() -> records.read(exact(key, true)))
        .map(bytes -> evidence.check(key, fields(bytes)).change())
        .filter(change -> !change.isEmpty());
  }

  private Optional<Valid> valid(Key key) {
    String latest = latest(key);
    return records
        .read(latest)
        .flatMap(bytes -> decode(key, bytes))
        .or(() -> adopt(key, exact(key, false), latest))
        .or(() -> adopt(key, exact(key, true), latest));
  }

  private Optional<Valid> adopt(Key key, String name, String latest) {
    Optional<byte[]> bytes = records.read(name);
    Optional<Valid> found = bytes.flatMap(whole -> decode(key, whole));
    found.ifPresent(any -> records.write(latest, bytes.orElseThrow()));
    return found;
  }

  private Optional<Valid> decode(Key key, byte[] bytes) {
    List<String> fields = fields(bytes);
    int start = fields.stream().mapToInt(field -> field.getBytes(UTF_8).length + 1).sum();
    ByteBuffer content = ByteBuffer.wrap(bytes, start, bytes.length - start);
    return evidence
        .check(key, fields)
        .inputs()
        .map(inputs -> new Valid(inputs, fields.get(Evidence.FIELDS), content));
  }

  /** The evidence, and then the product's name. The store has checked the bytes. */
  private static List<String> fields(byte[] bytes) {
    return Stream.of(new String(bytes, UTF_8).split(FIELD, Evidence.FIELDS + 2))
        .limit(Evidence.FIELDS + 1)
        .toList();
  }

  public void put(String key, Inputs inputs, byte[] content) {
    put(Key.of(key), inputs, content);
  }

  /** Stores content, unless an input was written during this run. */
  public void put(Key key, Inputs inputs, byte[] content) {
    put(key, inputs, content, false);
  }

  void put(Key key, Inputs inputs, byte[] content, boolean stays) {
    write(key, inputs, "", content, stays);
  }

  public void put(String key, Inputs inputs, Path file) {
    put(Key.of(key), inputs, file);
  }

  /** Stores a program or a library. One that names the checkout, as a run path does, stays here. */
  public void put(Key key, Inputs inputs, Path file) {
    putProduct(key, inputs, file, inputs.movable() && roots.areInFile(file));
  }

  /** Stores an object, which may name the checkout for its messages and its debugger alone. */
  public void putObject(Key key, Inputs inputs, Path file) {
    putProduct(key, inputs, file, false);
  }

  private void putProduct(Key key, Inputs inputs, Path file, boolean stays) {
    // More would be dropped at the end of the run, and might fill the disk before that.
    if (products.written() + file.toFile().length() > limit
        || file.toFile().length() > MAX_PRODUCT_BYTES) {
      return;
    }
    try {
      byte[] content = Files.readAllBytes(file);
      String name = Digests.name(Digests.of(content));
      products.write(name, content);
      write(key, inputs, name, new byte[0], stays);
    } catch (IOException e) {
      // The next run will miss.
    }
  }

  private void write(Key key, Inputs inputs, String product, byte[] content, boolean stays) {
    if (!evidence.suits(inputs)) {
      return;
    }
    byte[] heading =
        String.join(FIELD, Lists.concat(evidence.write(key, inputs), List.of(product, "")))
            .getBytes(UTF_8);
    byte[] bytes =
        ByteBuffer.allocate(heading.length + content.length).put(heading).put(content).array();
    boolean moves =
        inputs.movable()
            && !stays
            && Lists.concat(inputs.own(), inputs.shared()).stream().noneMatch(roots::areInInput);
    records.write(latest(key), bytes);
    records.write(exact(key, moves), bytes);
  }

  private String latest(Key key) {
    return Digests.name(release.get() + FIELD + key.name() + FIELD + roots);
  }

  private String exact(Key key, boolean moves) {
    return Digests.name(
        String.join(
            FIELD,
            release.get(),
            roots.portable(key.name()),
            evidence.facts(key),
            moves ? "" : roots.toString()));
  }

  /** Builds of one snapshot share a version, so the jar's own contents count too. */
  private String release() {
    Path code = Resources.origin(Cache.class);
    return Resources.version() + (Files.isRegularFile(code) ? digests.of(code) : "");
  }

  @Override
  public void close() {
    if (records.written() > 0) {
      products.trim(limit - records.trim(limit / 2));
    }
  }
}
