// readAllBytes reads to the end of a file whose size is given as zero.

import static io.github.dgrun.testlib.Verify.verify;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.testlib.Fifo;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;

public class ReadAllFromFifo {
  public static void main(String[] args) throws IOException {
    byte[] bytes = "more than a pipe holds ".repeat(10_000).getBytes(UTF_8);
    try (Fifo fifo = Fifo.create()) {
      fifo.supply(bytes);
      verify(Arrays.equals(Files.readAllBytes(fifo.path()), bytes));
    }
  }
}
