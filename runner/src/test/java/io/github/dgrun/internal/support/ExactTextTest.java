package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class ExactTextTest {

  /** Any byte, and characters whose forms lie close to those of strays. */
  @Provide
  Arbitrary<List<byte[]>> pieces() {
    return Arbitraries.oneOf(
            Arbitraries.bytes().map(one -> new byte[] {one}),
            Arbitraries.of("\u00e9", "\uFFFD", "\uFEFF", "\uD83D\uDCE9")
                .map(c -> c.getBytes(UTF_8)),
            Arbitraries.just("\u00ed\u00b3\u00a9".getBytes(ISO_8859_1)))
        .list()
        .ofMaxSize(12);
  }

  @Property(seed = "27", tries = 2000)
  void anyBytesComeBack(@ForAll("pieces") List<byte[]> pieces) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    pieces.forEach(bytes::writeBytes);
    String exact = ExactText.of(bytes.toByteArray());
    assertThat(ExactText.bytes(exact)).isEqualTo(bytes.toByteArray());
    assertThat(ExactText.hasStrays(ExactText.legible(exact))).isFalse();
  }

  @Test
  void aPatternSeesAStrayAsTclDoes() {
    String exact = ExactText.of("caf\u00e9".getBytes(ISO_8859_1));
    assertThat(ExactText.forPatterns(exact)).isEqualTo("caf\u00e9");
    assertThat(ExactText.legible("\uFEFF\u001b" + exact + " \u00e9\uD83D\uDCE9"))
        .isEqualTo("<U+FEFF><1B>caf<E9> \u00e9\uD83D\uDCE9");
  }
}
