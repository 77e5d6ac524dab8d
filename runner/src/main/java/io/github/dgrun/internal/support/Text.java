package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The one place that turns users' bytes into text, however their editor saved them. */
public final class Text {
  private static final int MAX_FILE_BYTES = 256 << 20;
  private static final int MAX_QUOTED = 200;

  private Text() {}

  /** Reads a file, gzipped or not, as {@link #normalize} does. */
  public static String read(Path file) {
    try {
      byte[] bytes = limited(Files.newInputStream(file));
      if (isGzip(bytes)) {
        bytes = limited(new GZIPInputStream(new ByteArrayInputStream(bytes)));
      }
      return normalize(bytes);
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  private static byte[] limited(InputStream source) throws IOException {
    try (InputStream in = source) {
      byte[] bytes = in.readNBytes(MAX_FILE_BYTES + 1);
      if (bytes.length > MAX_FILE_BYTES) {
        throw new IOException("it is larger than " + (MAX_FILE_BYTES >> 20) + " MiB");
      }
      return bytes;
    }
  }

  /** Text with no byte-order mark, whose lines end in {@code \n}. */
  public static String normalize(byte[] bytes) {
    String text;
    if (isUtf16(bytes)) {
      boolean bigEndian = bytes[0] == 0 || bytes[0] == (byte) 0xfe;
      text = new String(bytes, bigEndian ? UTF_16BE : UTF_16LE);
    } else {
      text = decode(bytes);
    }
    if (text.startsWith("\uFEFF")) {
      text = text.substring(1);
    }
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  static boolean isGzip(byte[] bytes) {
    return startsWith(bytes, 0x1f, 0x8b);
  }

  /** Whether the bytes open with a UTF-16 mark, or with ASCII in two-byte units. */
  public static boolean isUtf16(byte[] bytes) {
    return startsWith(bytes, 0xff, 0xfe)
        || startsWith(bytes, 0xfe, 0xff)
        || (bytes.length >= 4 && bytes[0] > 0 && bytes[1] == 0 && bytes[2] > 0 && bytes[3] == 0)
        || (bytes.length >= 4 && bytes[0] == 0 && bytes[1] > 0 && bytes[2] == 0 && bytes[3] > 0);
  }

  /** Decodes UTF-8, and reads each byte that is not UTF-8 as Latin-1, so that none is lost. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (in.get() & 0xff));
    }
    return out.flip().toString();
  }

  /** As much of a user's text as a message should quote. */
  public static String abridged(String text) {
    return text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
  }

  /**
   * Words to add to a complaint about a line. They name its first character that is neither ASCII
   * nor a letter, since pasted text brings spaces and quotes that look like the plain ones.
   */
  public static String oddCharacter(String line) {
    return line.codePoints()
        .filter(c -> c > 127 && !Character.isLetterOrDigit(c))
        .mapToObj(c -> " (the line has U+%04X %s)".formatted(c, Character.getName(c)))
        .findFirst()
        .orElse("");
  }

  /** "1 test", "2 tests". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static boolean startsWith(byte[] bytes, int first, int second) {
    return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
  }
}
