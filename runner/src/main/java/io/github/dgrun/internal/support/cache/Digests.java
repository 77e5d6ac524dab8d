package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Once;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Checksums of contents, each file being read at most once in a run. */
public final class Digests {
  static final String ABSENT = "-";

  private static final int LARGE_BYTES = 256 << 10;

  /** Longer than the coarsest clock of a file system, so that a later write shows in the times. */
  private static final int SETTLED_MILLIS = 3000;

  private record Known(Map<String, Object> status, String checksum) {}

  /** Large files, such as a compiler's, are not read again by later runs in this JVM. */
  private static final Map<Path, Known> LARGE = new ConcurrentHashMap<>();

  private final Map<Path, Once<String>> files = new ConcurrentHashMap<>();
  private final long start = System.currentTimeMillis();
  private final Set<Path> changing = ConcurrentHashMap.newKeySet();

  /** A name for a text that no other text has. */
  public static String name(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 20);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  /**
   * Two different CRCs and the length. They guard against accidents, not attackers, and cover a
   * compiler's tens of megabytes in milliseconds even in a JVM that has just started.
   */
  private static String checksum(InputStream in) throws IOException {
    CRC32 first = new CRC32();
    CRC32C second = new CRC32C();
    byte[] buffer = new byte[32 << 10];
    long length = 0;
    for (int size; (size = in.read(buffer)) >= 0; length += size) {
      first.update(buffer, 0, size);
      second.update(buffer, 0, size);
    }
    return Long.toHexString(first.getValue() << 32 | second.getValue()) + "." + length;
  }

  public static String of(byte[] bytes) {
    try {
      return checksum(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The checksum of a file and its permissions, or of a folder with all below it. Absence has one
   * too.
   */
  public String of(Path path) {
    return files.computeIfAbsent(path, key -> new Once<>(() -> compute(key))).get();
  }

  /** The files and folders that have been asked about. */
  Set<Path> asked() {
    return files.keySet();
  }

  /** Whether it was written during this run, so that a tool may have seen other contents. */
  public boolean isChanging(Path path) {
    of(path);
    return Files.isDirectory(path) ? changing.contains(path) : wasWritten(path);
  }

  private boolean wasWritten(Path file) {
    long time = file.toFile().lastModified();
    return time > start && time <= System.currentTimeMillis();
  }

  private String compute(Path path) {
    if (Files.isDirectory(path)) {
      StringBuilder listing = new StringBuilder();
      FileTree.matching(path, List.of("**"))
          .forEach(
              (name, file) -> {
                listing.append(name).append('\0').append(of(file)).append('\n');
                if (wasWritten(file)) {
                  changing.add(path);
                }
              });
      return name(listing.toString());
    } else if (!Files.isRegularFile(path)) {
      return ABSENT;
    }
    return path.toFile().length() < LARGE_BYTES ? now(path) : ofLarge(path);
  }

  private static String ofLarge(Path file) {
    Map<String, Object> status;
    try {
      status = Files.readAttributes(file, "unix:dev,ino,size,mode,ctime,lastModifiedTime");
    } catch (IOException | UnsupportedOperationException e) {
      return now(file);
    }
    Known known = LARGE.get(file);
    if (known != null && known.status.equals(status)) {
      return known.checksum;
    }
    boolean settled =
        status.get("ctime") instanceof FileTime time
            && time.toMillis() < System.currentTimeMillis() - SETTLED_MILLIS;
    String checksum = now(file);
    if (settled) {
      LARGE.put(file, new Known(status, checksum));
    }
    return checksum;
  }

  /** The checksums of what a working folder holds now, but for dgrun's own notes. */
  public static String ofWorkingFolder(Path folder) {
    StringBuilder listing = new StringBuilder();
    FileTree.list(folder, any -> true, name -> !(name.startsWith(".dgrun-") && name.endsWith(".d")))
        .forEach((name, file) -> listing.append(name).append('\0').append(now(file)).append('\n'));
    return listing.toString();
  }

  /** The checksum of a file that the run itself makes. */
  public static String now(Path path) {
    try (InputStream in = new FileInputStream(path.toFile())) {
      return checksum(in) + mode(path);
    } catch (IOException e) {
      // Equal to nothing, so whatever depends on it is a miss.
      return Disk.uniqueName();
    }
  }

  private static String mode(Path file) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    return view == null ? "" : PosixFilePermissions.toString(view.readAttributes().permissions());
  }
}
