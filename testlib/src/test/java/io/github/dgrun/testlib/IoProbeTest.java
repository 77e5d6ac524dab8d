package io.github.dgrun.testlib;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.util.List;
import org.junit.jupiter.api.Test;

class IoProbeTest {
  private final IoProbe probe = new IoProbe();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  private static InputStream source() {
    return new ByteArrayInputStream(new byte[] {1, 2, 3, 4, -1});
  }

  @Test
  void readsShort() throws IOException {
    probe.inChunksOf(2);
    InputStream in = probe.input(source());
    assertThat(in.available()).isEqualTo(2);
    assertThat(in.read(new byte[5])).isEqualTo(2);
    assertThat(in.skip(9)).isEqualTo(2);
    assertThat(List.of(in.read(), in.read())).containsExactly(255, -1);
    assertThat(probe.reader(new StringReader("abc")).read(new char[3])).isEqualTo(2);
    ByteBuffer buffer = ByteBuffer.allocate(5);
    assertThat(probe.readable(Channels.newChannel(source())).read(buffer)).isEqualTo(2);
    assertThat(buffer.flip()).isEqualTo(ByteBuffer.wrap(new byte[] {1, 2}));
    assertThat(probe.transferred()).isEqualTo(9);
  }

  @Test
  void aChannelWritesShortAndThenFails() throws IOException {
    WritableByteChannel channel =
        probe.inChunksOf(2).failingAfter(3).writable(Channels.newChannel(bytes));
    ByteBuffer buffer = UTF_8.encode("abcde");
    assertThat(List.of(channel.write(buffer), channel.write(buffer))).containsExactly(2, 1);
    assertThatThrownBy(() -> channel.write(buffer))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("injected failure: the limit of 3 units at ")
        .hasCauseInstanceOf(InjectedFailure.class);
    assertThat(bytes.toString(UTF_8)).isEqualTo("abc");
  }

  @Test
  void streamsDeliverWhatFitsBeforeFailing() throws IOException {
    StringWriter text = new StringWriter();
    assertThatThrownBy(() -> new IoProbe().failingAfter(3).writer(text).write("abcde"))
        .isInstanceOf(IOException.class);
    assertThat(text).hasToString("abc");
    InputStream in = probe.failingAfter(2).input(source());
    assertThat(in.readNBytes(2)).containsExactly(1, 2);
    assertThatThrownBy(in::read).isInstanceOf(IOException.class);
  }

  @Test
  void failsOnFlushAndOnClose() throws IOException {
    OutputStream out = probe.failingOnFlush().failingOnClose().output(bytes);
    assertThatThrownBy(out::flush).hasMessageStartingWith("injected failure: FLUSH");
    assertThatThrownBy(out::close).hasMessageStartingWith("injected failure: CLOSE");
    out.close();
    probe.verifyClosed();
  }

  @Test
  void checksFlushingAndClosing() throws IOException {
    assertThat(Failures.messageOf(probe::verifyClosed)).contains("has wrapped nothing");
    OutputStream out = probe.output(bytes);
    out.write(1);
    probe.verifyOpen();
    assertThat(Failures.messageOf(probe::verifyFlushed))
        .endsWith("was not flushed after its last write");
    assertThat(Failures.messageOf(probe::verifyClosed))
        .matches("OutputStream from .*IoProbeTest.java:\\d+\\) was never closed");
    out.flush();
    probe.verifyFlushed();
    out.close();
    assertThat(Failures.messageOf(probe::verifyOpen)).endsWith("should have been left open");
    assertThat(Failures.messageOf(() -> out.write(1))).contains("write after it was closed at ");
    assertThat(Failures.messageOf(probe::verifyClosed)).contains("write after it was closed at ");
  }

  @Test
  void catchesARangeOutsideTheArray() {
    assertThat(Failures.messageOf(() -> probe.input(source()).read(new byte[4], 2, 3)))
        .endsWith("read with offset 2 and length 3 in an array of 4");
  }

  @Test
  void catchesAStreamThatBreaksItsContract() {
    InputStream broken =
        probe.input(
            new InputStream() {
              @Override
              public int read() {
                return (byte) 200;
              }

              @Override
              public int read(byte[] array, int offset, int length) {
                return length == 1 ? 0 : length + 1;
              }
            });
    assertThat(Failures.messageOf(broken::read))
        .endsWith("the wrapped read() returned -56, outside -1 to 255");
    assertThat(Failures.messageOf(() -> broken.read(new byte[1])))
        .contains("returned 0, but must return at least one");
    assertThat(Failures.messageOf(() -> broken.read(new byte[2])))
        .endsWith("returned 3 when asked for 2");
  }

  @Test
  void catchesAChannelThatDoesNotMoveThePosition() {
    WritableByteChannel broken =
        probe.writable(
            new WritableByteChannel() {
              @Override
              public int write(ByteBuffer buffer) {
                return buffer.remaining();
              }

              @Override
              public boolean isOpen() {
                return true;
              }

              @Override
              public void close() {}
            });
    assertThat(Failures.messageOf(() -> broken.write(ByteBuffer.allocate(2))))
        .endsWith("returned 2, but moved the position by 0");
  }
}
