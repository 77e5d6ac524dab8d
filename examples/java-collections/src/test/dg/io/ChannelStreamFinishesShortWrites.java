// The stream over a channel keeps writing until all is out, and passes a failure on.

import static io.github.dgrun.testlib.Verify.verify;
import static io.github.dgrun.testlib.Verify.verifyThrows;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.testlib.IoProbe;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;

public class ChannelStreamFinishesShortWrites {
  public static void main(String[] args) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    IoProbe probe = new IoProbe().inChunksOf(2).failingAfter(7);
    try (OutputStream out = Channels.newOutputStream(probe.writable(Channels.newChannel(bytes)))) {
      out.write("hello".getBytes(UTF_8));
      verifyThrows(IOException.class, () -> out.write(" world".getBytes(UTF_8)));
    }
    verify(bytes.toString(UTF_8).equals("hello w"), bytes);
    probe.verifyClosed();
  }
}
