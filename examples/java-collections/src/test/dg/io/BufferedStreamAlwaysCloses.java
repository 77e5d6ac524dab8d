// Whichever write, flush or close fails, a BufferedOutputStream closes what it wraps.

import io.github.dgrun.testlib.ExceptionSafety;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;

public class BufferedStreamAlwaysCloses {
  public static void main(String[] args) {
    ExceptionSafety.of(tracker -> new ByteArrayOutputStream())
        .verifyBasic(
            (bytes, tracker) -> {
              try (OutputStream out = new BufferedOutputStream(tracker.io().output(bytes), 4)) {
                out.write(new byte[3]);
                out.write(new byte[3]);
              }
            });
  }
}
