package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.Locale;

/**
 * Any bytes as a string from which they can be had back. A byte that is not UTF-8, a stray, becomes
 * a lone surrogate, which no UTF-8 gives. Python's "surrogateescape" does the same.
 */
public final class ExactText {
  private static final int STRAY = 0xdc00;

  private ExactText() {}

  public static String of(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put((char) (STRAY + (in.get() & 0xff)));
    }
    return out.flip().toString();
  }

  public static byte[] bytes(String exact) {
    if (!hasStrays(exact)) {
      return exact.getBytes(UTF_8);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(exact.length());
    int start = 0;
    for (int stray; (stray = nextStray(exact, start)) >= 0; start = stray + 1) {
      bytes.writeBytes(exact.substring(start, stray).getBytes(UTF_8));
      bytes.write(exact.charAt(stray) - STRAY);
    }
    bytes.writeBytes(exact.substring(start).getBytes(UTF_8));
    return bytes.toByteArray();
  }

  public static boolean hasStrays(String exact) {
    return nextStray(exact, 0) >= 0;
  }

  /** As Tcl reads the bytes, and so as a pattern sees them: {@code \xe9} matches that stray. */
  public static String forPatterns(String exact) {
    if (!hasStrays(exact)) {
      return exact;
    }
    char[] chars = exact.toCharArray();
    for (int stray = -1; (stray = nextStray(exact, stray + 1)) >= 0; ) {
      chars[stray] = (char) (chars[stray] - STRAY);
    }
    return new String(chars);
  }

  /** Spells out what a terminal would hide or obey: {@code <E9>}, {@code <U+FEFF>}. */
  public static String legible(String exact) {
    StringBuilder shown = new StringBuilder(exact.length());
    exact.codePoints().forEach(point -> shown.append(legible(point)));
    return shown.toString();
  }

  private static String legible(int point) {
    if (point == '\n' || point == '\t' || point == ' ') {
      return Character.toString(point);
    }
    return switch (Character.getType(point)) {
      case Character.SURROGATE -> String.format(Locale.ROOT, "<%02X>", point & 0xff);
      case Character.CONTROL,
          Character.FORMAT,
          Character.SPACE_SEPARATOR,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          String.format(Locale.ROOT, point < 0x80 ? "<%02X>" : "<U+%04X>", point);
      default -> Character.toString(point);
    };
  }

  private static int nextStray(String exact, int from) {
    for (int i = from; i < exact.length(); i++) {
      if ((exact.charAt(i) & 0xff00) == STRAY
          && (i == 0 || !Character.isHighSurrogate(exact.charAt(i - 1)))) {
        return i;
      }
    }
    return -1;
  }
}
