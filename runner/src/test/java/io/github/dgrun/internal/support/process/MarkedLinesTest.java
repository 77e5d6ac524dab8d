package io.github.dgrun.internal.support.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class MarkedLinesTest {
  @Test
  void marksAreFoundWhereverAReadEnds() throws IOException {
    byte[] bytes = "a\u00ff#m#mark1\n##mark2\nb#mar".getBytes(ISO_8859_1);
    for (int size = 1; size <= bytes.length; size++) {
      int step = size;
      StringBuilder seen = new StringBuilder();
      new MarkedLines(
              "#mark",
              chunk -> seen.append(new String(chunk, ISO_8859_1)),
              line -> seen.append("<" + line + ">"))
          .read(
              new ByteArrayInputStream(bytes) {
                @Override
                public synchronized int read(byte[] buffer, int offset, int length) {
                  return super.read(buffer, offset, Math.min(step, length));
                }
              });
      assertThat(seen).hasToString("a\u00ff#m<1>#<2>b#mar");
    }
  }
}
