package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run's view of the cache. Many threads, and several runs, may use it at once. */
public final class Cache implements AutoCloseable {
  static final long LIMIT_BYTES = 512L << 20;

  private static final String FIELD = "\0";
  private static final String ITEM = "\n";
  private static final String LIST = "\u0001";

  private final Path folder;
  private final Store store;
  private final Digests digests = new Digests();
  private final Fingerprints fingerprints = new Fingerprints(digests);
  private final Once<String> release = new Once<>(this::release);

  /** Long lists of headers are the same for many entries, so each is stored, and read, once. */
  private final Map<String, Optional<List<Path>>> sharedLists = new ConcurrentHashMap<>();

  private final Map<String, Path> paths = new ConcurrentHashMap<>();

  /** What was stored, and the files that it was made from. */
  public record Entry(Inputs inputs, ByteBuffer content) {
    public String text() {
      return UTF_8.decode(content.duplicate()).toString();
    }

    public void writeTo(Path file) {
      Disk.replace(file, out -> Channels.newChannel(out).write(content.duplicate()));
    }
  }

  Cache(Path folder, long limit) {
    this.folder = folder;
    store = new Store(folder.resolve("v1"), limit);
  }

  /** The cache under the home of caches if that is given and can be written, else in the folder. */
  public static Cache open(String cacheHome, Path output) {
    File home = new File(cacheHome, "dgrun");
    boolean usable =
        !"/dgrun".equals(home.getPath())
            && home.isAbsolute()
            && (home.isDirectory() || home.mkdirs())
            && home.canWrite();
    return new Cache(usable ? home.toPath() : output.resolve(".dgrun-cache"), LIMIT_BYTES);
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

  /** The entry stored under the key, if none of its inputs has changed since. */
  public Optional<Entry> find(String key) {
    return store.read(name(key)).flatMap(this::decode);
  }

  /** Stores content, unless an input was written during this run. */
  public void put(String key, Inputs inputs, byte[] content) {
    boolean unfit =
        Stream.concat(Stream.of(inputs.own(), inputs.shared()), inputs.searchPaths().stream())
            .flatMap(List::stream)
            .anyMatch(path -> path.toString().contains(ITEM) || path.toString().contains(LIST));
    if (unfit
        || Lists.concat(inputs.own(), inputs.shared()).stream().anyMatch(digests::isChanging)) {
      return;
    }
    String shared = join(inputs.shared());
    String sharedName = Digests.name(shared);
    if (sharedLists.getOrDefault(sharedName, Optional.empty()).isEmpty()) {
      store.write(sharedName, shared.getBytes(UTF_8));
      sharedLists.put(sharedName, Optional.of(split(shared)));
    }
    String searched =
        inputs.searchPaths().stream().map(Cache::join).collect(Collectors.joining(LIST));
    byte[] heading =
        String.join(FIELD, fingerprints.of(inputs), sharedName, join(inputs.own()), searched, "")
            .getBytes(UTF_8);
    store.write(
        name(key),
        ByteBuffer.allocate(heading.length + content.length).put(heading).put(content).array());
  }

  /** Stores a file's content. */
  public void put(String key, Inputs inputs, Path file) {
    try {
      put(key, inputs, Files.readAllBytes(file));
    } catch (IOException e) {
      // The next run will miss.
    }
  }

  private Optional<Entry> decode(byte[] bytes) {
    // The store has checked the bytes. Latin-1 has a character for each, so none is lost.
    String[] parts = new String(bytes, ISO_8859_1).split(FIELD, 5);
    ByteBuffer content = ByteBuffer.wrap(parts[4].getBytes(ISO_8859_1));
    List<String> fields =
        Stream.of(parts)
            .limit(4)
            .map(part -> new String(part.getBytes(ISO_8859_1), UTF_8))
            .toList();
    List<List<Path>> searched =
        fields.get(3).isEmpty()
            ? List.of()
            : Stream.of(fields.get(3).split(LIST, -1)).map(this::split).toList();
    return sharedLists
        .computeIfAbsent(
            fields.get(1), name -> store.read(name).map(list -> split(new String(list, UTF_8))))
        .map(shared -> new Inputs(split(fields.get(2)), shared, searched))
        .filter(inputs -> fingerprints.of(inputs).equals(fields.get(0)))
        .map(inputs -> new Entry(inputs, content));
  }

  private static String join(List<Path> files) {
    return files.stream().map(Path::toString).collect(Collectors.joining(ITEM));
  }

  private List<Path> split(String text) {
    return text.isEmpty()
        ? List.of()
        : Stream.of(text.split(ITEM, -1))
            .map(name -> paths.computeIfAbsent(name, Path::of))
            .toList();
  }

  private String name(String key) {
    return Digests.name(release.get() + FIELD + key);
  }

  /** Builds of one snapshot share a version, so the jar's own contents count too. */
  private String release() {
    Path code = Resources.origin(Cache.class);
    return Resources.version() + (Files.isRegularFile(code) ? digests.of(code) : "");
  }

  @Override
  public void close() {
    store.trim();
  }
}
