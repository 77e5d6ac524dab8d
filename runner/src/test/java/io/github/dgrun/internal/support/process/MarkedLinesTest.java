package io.github.dgrun.internal.support.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class MarkedLinesTest {
  @Test
  void marksAreFoundWhereverAReadEnds() {
    byte[] bytes = "a\u00ff#m#mark1\n##mark2\nb#mar".getBytes(ISO_8859_1);
    for (int size = 1; size <= bytes.length; size++) {
      StringBuilder seen = new StringBuilder();
      MarkedLines lines =
          new MarkedLines(
              "#mark",
              chunk -> seen.append(new String(chunk, ISO_8859_1)),
              line -> seen.append("<" + line + ">"));
      for (int from = 0; from < bytes.length; from += size) {
        lines.add(Arrays.copyOfRange(bytes, from, Math.min(from + size, bytes.length)));
      }
      lines.end();
      assertThat(seen).hasToString("a\u00ff#m<1>#<2>b#mar");
    }
  }
}
