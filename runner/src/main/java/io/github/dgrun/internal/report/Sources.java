package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;

/** The text of a test, as reports show it. */
final class Sources {
  private static final int MAX_BYTES = 256 << 10;

  private Sources() {}

  /** Its first lines if it is very long; empty if it is gone, or binary as a library is. */
  static String read(TestReport test) {
    byte[] bytes = Disk.head(test.file(), MAX_BYTES);
    String text = Text.normalize(bytes);
    if (text.indexOf('\0') >= 0) {
      return "";
    }
    return bytes.length < MAX_BYTES ? text : text.substring(0, text.lastIndexOf('\n') + 1);
  }
}
