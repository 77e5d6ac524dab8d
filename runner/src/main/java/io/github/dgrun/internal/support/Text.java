package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.Charsets;
import org.apache.commons.io.input.BOMInputStream;

/** Reads users' files as text, and words messages about them. */
public final class Text {
  private static final int MAX_BYTES = 256 << 20;
  private static final int MAX_QUOTED = 200;

  private Text() {}

  /** Reads a file in UTF-8, or as its byte-order mark says, with {@code \n} for each line end. */
  public static String read(Path file) {
    try (BOMInputStream in = open(file)) {
      // A pipe has no size, so what was read is measured too.
      checkSize("it", Files.size(file));
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      checkSize("it", bytes.length);
      return withPlainLineEnds(new String(bytes, encoding(in)));
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    } catch (OutOfMemoryError e) {
      throw CannotRunException.tooLargeForHeap(file);
    }
  }

  /** A file whose name ends in {@code .gz} is unpacked. */
  static BOMInputStream open(Path file) throws IOException {
    InputStream raw = Files.newInputStream(file);
    try {
      return afterMark(file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private static BOMInputStream afterMark(InputStream in) throws IOException {
    return BOMInputStream.builder()
        .setInputStream(in)
        .setByteOrderMarks(
            ByteOrderMark.UTF_8,
            ByteOrderMark.UTF_16LE,
            ByteOrderMark.UTF_16BE,
            ByteOrderMark.UTF_32LE,
            ByteOrderMark.UTF_32BE)
        .get();
  }

  static Charset encoding(BOMInputStream in) throws IOException {
    return Charsets.toCharset(in.getBOMCharsetName(), UTF_8);
  }

  public static boolean hasMark(byte[] bytes) {
    try (BOMInputStream in = afterMark(new ByteArrayInputStream(bytes))) {
      return in.hasBOM();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** What follows a byte-order mark, converted to UTF-8 if the mark names another encoding. */
  public static byte[] withoutMark(byte[] bytes) {
    try (BOMInputStream in = afterMark(new ByteArrayInputStream(bytes))) {
      byte[] rest = in.readAllBytes();
      return encoding(in).equals(UTF_8) ? rest : new String(rest, encoding(in)).getBytes(UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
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

  /** A source, which is UTF-8, with no byte-order mark and with {@code \n} for each line end. */
  public static String normalize(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return withPlainLineEnds(text.startsWith("\uFEFF") ? text.substring(1) : text);
  }

  public static String withPlainLineEnds(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  /** The number of the line that has this index. */
  public static int lineAt(String text, int index) {
    return 1 + (int) text.chars().limit(index).filter(c -> c == '\n').count();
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
