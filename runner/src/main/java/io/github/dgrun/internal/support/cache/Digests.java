package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Once;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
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
  private static final String ABSENT = "-";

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
  static String checksum(InputStream in) throws IOException {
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

  /**
   * The checksum of a file and its permissions, or of a folder with all below it. Absence has one
   * too.
   */
  public String of(Path path) {
    return files.computeIfAbsent(path, key -> new Once<>(() -> compute(key))).get();
  }

  /** Whether it was written during this run, so that a tool may have seen other contents. */
  boolean isChanging(Path path) {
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
