package io.github.dgrun.internal.support.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;

/** Checksums of texts and files. */
public final class Digests {
  /** Longer than the coarsest clock of a file system, so that a later write shows in the times. */
  private static final int SETTLED_MILLIS = 3000;

  /** By stamp, so that a header or a compiler is read once in this JVM. */
  private static final Map<Object, String> KNOWN = new ConcurrentHashMap<>();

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
    Optional<Object> stamp = stamp(file);
    String known = stamp.map(KNOWN::get).orElse(null);
    if (known != null) {
      return known;
    }
    try (InputStream in = new FileInputStream(file.toFile())) {
      String checksum = checksum(in);
      stamp.ifPresent(settled -> KNOWN.put(settled, checksum));
      return checksum;
    } catch (IOException e) {
      return Disk.uniqueName();
    }
  }

  /** Metadata that any change to the file would alter, unless the file is too new for that. */
  public static Optional<Object> stamp(Path file) {
    try {
      Map<String, Object> status = Files.readAttributes(file, "unix:dev,ino,size,mode,ctime");
      return status.get("ctime") instanceof FileTime time
              && time.toMillis() < System.currentTimeMillis() - SETTLED_MILLIS
          ? Optional.of(status)
          : Optional.empty();
    } catch (IOException | UnsupportedOperationException e) {
      return Optional.empty();
    }
  }
}
