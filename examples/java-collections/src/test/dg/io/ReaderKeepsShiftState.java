// A reader decodes correctly when the bytes of a stateful charset arrive one at a time.

import static io.github.dgrun.testlib.Verify.verify;

import io.github.dgrun.testlib.IoProbe;
import io.github.dgrun.testlib.ShiftCharset;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;

public class ReaderKeepsShiftState {
  public static void main(String[] args) throws IOException {
    String text = "price: \u20ac5 \ud83d\ude00\u00e9";
    IoProbe probe = new IoProbe().inChunksOf(1);
    InputStream in = probe.input(new ByteArrayInputStream(text.getBytes(ShiftCharset.INSTANCE)));
    try (var reader = new BufferedReader(new InputStreamReader(in, ShiftCharset.INSTANCE))) {
      verify(reader.readLine().equals(text));
    }
    probe.verifyClosed();
  }
}
