package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Checksums of texts and files. */
public final class Digests {
  /** So that a header or a compiler is read once in this JVM. */
  private static final Map<FileStatus, String> KNOWN = new ConcurrentHashMap<>();

  private Digests() {}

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

  /** The checksum of a file. One that cannot be read has a checksum that equals no other. */
  public static String of(Path file) {
    return FileStatus.of(file)
        .map(status -> of(file, status))
        .orElseGet(() -> read(file).orElseGet(Disk::uniqueName));
  }

  static String of(Path file, FileStatus status) {
    return known(status, () -> read(file)).orElseGet(Disk::uniqueName);
  }

  /** What this JVM has learnt of such a file, or else what the source says, which it then knows. */
  static Optional<String> known(FileStatus status, Supplier<Optional<String>> source) {
    if (!status.isSettled()) {
      return source.get();
    }
    Optional<String> checksum = Optional.ofNullable(KNOWN.get(status)).or(source);
    checksum.ifPresent(found -> KNOWN.put(status, found));
    return checksum;
  }

  private static Optional<String> read(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return Optional.of(checksum(in));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
