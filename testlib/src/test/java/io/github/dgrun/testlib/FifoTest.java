package io.github.dgrun.testlib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Random;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

class FifoTest {
  @Test
  void exposesAReaderThatTrustsTheSize() throws IOException {
    try (Fifo fifo = Fifo.create()) {
      fifo.supply("hello".getBytes(UTF_8));
      assertThat(Files.readAttributes(fifo.path(), BasicFileAttributes.class).isOther()).isTrue();
      assertThat(Failures.messageOf(() -> Verify.verify(Files.size(fifo.path()) == 5)))
          .endsWith("verify(Files.size(fifo.path()) == 5) failed");
      assertThat(Files.readString(fifo.path())).isEqualTo("hello");
    }
  }

  @Test
  void collectsMoreThanThePipeHolds() throws Exception {
    byte[] bytes = new byte[300_000];
    new Random(1).nextBytes(bytes);
    try (Fifo fifo = Fifo.create()) {
      Future<byte[]> collected = fifo.collect();
      Files.write(fifo.path(), bytes);
      assertThat(collected.get()).isEqualTo(bytes);
    }
  }

  @Test
  void closingEndsAnEndWhosePartnerNeverCame() throws IOException {
    Fifo unread = Fifo.create();
    unread.supply(new byte[300_000]);
    unread.close();
    assertThat(unread.path().getParent()).doesNotExist();

    Fifo unwritten = Fifo.create();
    Future<byte[]> collected = unwritten.collect();
    unwritten.close();
    assertThat(collected.isDone()).isTrue();
  }
}
