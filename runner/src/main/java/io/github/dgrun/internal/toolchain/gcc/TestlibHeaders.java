package io.github.dgrun.internal.toolchain.gcc;

import io.github.dgrun.internal.base.Disk;
import io.github.dgrun.internal.base.Resources;
import io.github.dgrun.internal.base.Text;
import java.nio.file.Files;
import java.nio.file.Path;

/** Unpacks testlib's C++ headers from its jar. */
final class TestlibHeaders {
  private static final String FOLDER = "testlib/include/";

  private TestlibHeaders() {}

  /** The folder to put on the include path. */
  static Path unpack(Path folder) {
    for (String name : Resources.text(FOLDER + "index.txt").lines().toList()) {
      Path file = folder.resolve(name);
      String text = Resources.text(FOLDER + name);
      if (!Files.exists(file) || !Text.read(file).equals(text)) {
        Disk.replace(file, text);
      }
    }
    return folder;
  }
}
