package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PlainTypesTest {
  private static final Charset SHIFT = ShiftCharset.INSTANCE;

  @Test
  void aCharSequenceExposesCastsAndEquals() {
    CharSequence text = PlainCharSequence.of("abc");
    assertThat(text.subSequence(1, 3)).isInstanceOf(PlainCharSequence.class).hasToString("bc");
    assertThat(CharSequence.compare(text, "abc")).isZero();
    assertThat(text.equals(PlainCharSequence.of("abc"))).isFalse();
    assertThatThrownBy(() -> ((String) text).trim())
        .hasMessageContaining("PlainCharSequence cannot be cast");
  }

  @Test
  void aNumberExposesParsingOfItsText() {
    assertThat(PlainNumber.of(Long.MAX_VALUE - 1).longValue()).isEqualTo(Long.MAX_VALUE - 1);
    assertThat(PlainNumber.of(2.5).intValue()).isEqualTo(2);
    assertThat(PlainNumber.of(2.5).doubleValue()).isEqualTo(2.5);
    assertThatThrownBy(() -> Long.parseLong(PlainNumber.of(1).toString()))
        .hasMessageContaining("PlainNumber[1]");
  }

  @Test
  void theCharsetHasItsDocumentedBytes() {
    assertThat("aé".getBytes(SHIFT)).containsExactly(0x61, 0x0E, 0x80, 0x81, 0xE9, 0x0F);
    assertThat(new String("é\uD800é\uD800".getBytes(SHIFT), SHIFT)).isEqualTo("é?é?");
  }

  @Test
  void theCharsetExposesDecodingInPieces() {
    byte[] bytes = "éé".getBytes(SHIFT);
    assertThatThrownBy(() -> SHIFT.newDecoder().decode(ByteBuffer.wrap(bytes, 4, 4)))
        .hasMessage("Input length = 1");
    assertThatThrownBy(() -> SHIFT.newDecoder().decode(ByteBuffer.wrap(bytes, 0, 3)))
        .hasMessage("Input length = 2");
  }

  @Test
  void anyTextSurvivesInPiecesOfAnySize() throws IOException {
    Random random = new Random(7);
    int[] codePoints = {0, 0x0E, 0x0F, 'a', 0x7F, 0x80, 0x20AC, 0xFFFF, 0x1F600, 0x10FFFF};
    for (int round = 0; round < 300; round++) {
      int[] chosen =
          random.ints(round % 20, 0, codePoints.length).map(i -> codePoints[i]).toArray();
      String text = new String(chosen, 0, chosen.length);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (Writer out =
          new IoProbe().inChunksOf(1 + round % 3).writer(new OutputStreamWriter(bytes, SHIFT))) {
        out.write(text);
      }
      assertThat(bytes.toByteArray()).isEqualTo(text.getBytes(SHIFT));
      StringWriter decoded = new StringWriter();
      new InputStreamReader(
              new IoProbe()
                  .inChunksOf(1 + round % 4)
                  .input(new ByteArrayInputStream(bytes.toByteArray())),
              SHIFT)
          .transferTo(decoded);
      assertThat(decoded).hasToString(text);

      byte[] junk = new byte[10];
      random.nextBytes(junk);
      junk[0] = 0x0E;
      assertThat(SHIFT.newEncoder().canEncode(new String(junk, SHIFT))).isTrue();
    }
  }
}
