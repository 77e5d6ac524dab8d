package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** The one place that turns users' bytes into text, however their editor saved them. */
public final class Text {
  private static final int MAX_BYTES = 256 << 20;
  private static final int MAX_QUOTED = 200;

  private Text() {}

  /** Reads a file as {@link #normalize} does. */
  public static String read(Path file) {
    try (InputStream in = open(file)) {
      // A pipe has no size, so what was read is measured too.
      checkSize("it", Files.size(file));
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      checkSize("it", bytes.length);
      return normalize(bytes);
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    } catch (OutOfMemoryError e) {
      throw CannotRunException.tooLargeForHeap(file);
    }
  }

  /** A file whose name ends in {@code .gz} is unpacked. */
  static InputStream open(Path file) throws IOException {
    InputStream raw = Files.newInputStream(file);
    try {
      return file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** Reads a file that the user gave as text, and refuses it if it is something else. */
  public static String readInput(Path file) {
    return checkIsText(file, read(file));
  }

  static void checkSize(String what, long size) throws IOException {
    if (size > MAX_BYTES) {
      throw new IOException(what + " is larger than " + (MAX_BYTES >> 20) + " MiB");
    }
  }

  static String checkIsText(Path file, String text) {
    if (text.indexOf('\0') >= 0) {
      throw new CannotRunException(
          file
              + " has NUL bytes, as a compressed file does, or UTF-16 without a byte-order mark;"
              + " save it as plain UTF-8");
    }
    return text;
  }

  /** Text with no byte-order mark, whose lines end in {@code \n}. */
  public static String normalize(byte[] bytes) {
    String text = isUtf16(bytes) ? new String(bytes, UTF_16) : decode(bytes);
    if (text.startsWith("\uFEFF")) {
      text = text.substring(1);
    }
    return text.indexOf('\r') < 0 ? text : text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** Whether the bytes open with a byte-order mark of UTF-16. */
  public static boolean isUtf16(byte[] bytes) {
    int mark = bytes.length < 2 ? 0 : ByteBuffer.wrap(bytes).getChar();
    return mark == 0xfeff || mark == 0xfffe;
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
        .mapToObj(
            c -> String.format(Locale.ROOT, " (the line has U+%04X %s)", c, Character.getName(c)))
        .findFirst()
        .orElse("");
  }

  /** From {@code max-failures} to {@code maxFailures}. */
  public static String camelCase(String words) {
    StringBuilder name = new StringBuilder(words);
    for (int i = name.indexOf("-"); i >= 0 && i < name.length() - 1; i = name.indexOf("-", i + 1)) {
      name.deleteCharAt(i).setCharAt(i, Character.toUpperCase(name.charAt(i)));
    }
    return name.toString();
  }

  /** "1 test", "2 tests". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
