package io.github.dgrun.testlib;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;

/**
 * A stateful multi-byte charset, for code that might decode in separate pieces or forget to flush
 * its encoder.
 *
 * <pre>{@code
 * byte[] bytes = "aé".getBytes(ShiftCharset.INSTANCE); // 61 0E 80 81 E9 0F
 * verify(new String(bytes, ShiftCharset.INSTANCE).equals("aé"));
 * }</pre>
 *
 * <p>It covers all of Unicode. A byte below {@code 80} is an ASCII character, except that {@code
 * 0E} enters the shifted state and {@code 0F} leaves it. There a code point takes three bytes, each
 * with its top bit set and seven bits of the value, highest first. Flushing an encoder leaves the
 * shifted state. The charset is not registered, so code that passes it on by name is caught too.
 */
public final class ShiftCharset extends Charset {
  /** The charset. */
  public static final ShiftCharset INSTANCE = new ShiftCharset();

  private static final byte SHIFT_OUT = 0x0E;
  private static final byte SHIFT_IN = 0x0F;
  private static final int WIDTH = 3;

  private ShiftCharset() {
    super("x-dgrun-shift", new String[0]);
  }

  @Override
  public boolean contains(Charset other) {
    return true;
  }

  @Override
  public CharsetEncoder newEncoder() {
    return new Encoder(this);
  }

  @Override
  public CharsetDecoder newDecoder() {
    return new Decoder(this);
  }

  private static boolean isSurrogate(int codePoint) {
    return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
  }

  private static final class Encoder extends CharsetEncoder {
    private boolean shifted;

    Encoder(Charset charset) {
      super(charset, 1.5f, WIDTH + 2);
    }

    @Override
    protected CoderResult encodeLoop(CharBuffer in, ByteBuffer out) {
      while (in.hasRemaining()) {
        int codePoint = Character.codePointAt(in, 0);
        if (isSurrogate(codePoint)) {
          boolean mayBeCompleted =
              in.remaining() == 1 && Character.isHighSurrogate((char) codePoint);
          return mayBeCompleted ? CoderResult.UNDERFLOW : CoderResult.malformedForLength(1);
        }
        boolean wide = codePoint > 0x7F || codePoint == SHIFT_OUT || codePoint == SHIFT_IN;
        if (!shift(wide, out) || out.remaining() < (wide ? WIDTH : 1)) {
          return CoderResult.OVERFLOW;
        }
        if (wide) {
          out.put((byte) (0x80 | (codePoint >> 14)))
              .put((byte) (0x80 | (codePoint >> 7)))
              .put((byte) (0x80 | codePoint));
        } else {
          out.put((byte) codePoint);
        }
        in.position(in.position() + Character.charCount(codePoint));
      }
      return CoderResult.UNDERFLOW;
    }

    /** Returns whether the state is now the wanted one, which takes room for a byte. */
    private boolean shift(boolean wanted, ByteBuffer out) {
      if (shifted != wanted && out.hasRemaining()) {
        out.put(wanted ? SHIFT_OUT : SHIFT_IN);
        shifted = wanted;
      }
      return shifted == wanted;
    }

    @Override
    protected CoderResult implFlush(ByteBuffer out) {
      return shift(false, out) ? CoderResult.UNDERFLOW : CoderResult.OVERFLOW;
    }

    @Override
    protected void implReset() {
      shifted = false;
    }
  }

  private static final class Decoder extends CharsetDecoder {
    private boolean shifted;

    Decoder(Charset charset) {
      super(charset, 0.7f, 1);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
      while (in.hasRemaining()) {
        int at = in.position();
        if (in.get(at) == (shifted ? SHIFT_IN : SHIFT_OUT)) {
          shifted = !shifted;
          in.position(at + 1);
          continue;
        }
        // ASCII is read in both states, because the JDK writes a replacement without shifting.
        boolean wide = shifted && in.get(at) < 0;
        int width = wide ? WIDTH : 1;
        int codePoint = 0;
        for (int i = 0; i < width; i++) {
          if (i == in.remaining()) {
            return CoderResult.UNDERFLOW;
          }
          byte next = in.get(at + i);
          if ((next < 0) != wide || next == SHIFT_IN || next == SHIFT_OUT) {
            return CoderResult.malformedForLength(Math.max(i, 1));
          }
          codePoint = (codePoint << 7) | (next & 0x7F);
        }
        if (!Character.isValidCodePoint(codePoint) || isSurrogate(codePoint)) {
          return CoderResult.malformedForLength(width);
        }
        if (out.remaining() < Character.charCount(codePoint)) {
          return CoderResult.OVERFLOW;
        }
        out.put(Character.toChars(codePoint));
        in.position(at + width);
      }
      return CoderResult.UNDERFLOW;
    }

    @Override
    protected void implReset() {
      shifted = false;
    }
  }
}
