package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads a test's text. */
public final class TestSource {
  /** Larger files are refused, one by one. */
  public static final int MAX_BYTES = 16 << 20;

  /** A compiler may pass over the NUL bytes, and the test would then pass without directives. */
  private static final Pattern WIDE = Pattern.compile("d\0+g\0+-|\0\n\0|^\uFFFD{2}");

  private TestSource() {}

  /** The text, with {@code \n} line ends. */
  public static String read(TestFile test) {
    Path path = test.path();
    if (!Files.exists(path.getFileSystem().getPath(representable(path)))) {
      throw new BadTestException(
          Files.isSymbolicLink(path) && !Files.exists(path)
              ? "it is a link to nothing"
              : badName(path));
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadTestException(
            "the file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
      }
      String text = Text.normalize(bytes);
      if (text.indexOf('\0') >= 0 && WIDE.matcher(text).find()) {
        throw new BadTestException(
            "the file is saved as UTF-16, which compilers do not read; save it as UTF-8");
      }
      return text;
    } catch (IOException e) {
      throw new BadTestException("cannot read it: " + CannotRunException.describe(e));
    }
  }

  /** The path as a compiler would be given it. */
  private static String representable(Path path) {
    try {
      return Path.of(path.toString()).toString();
    } catch (InvalidPathException e) {
      throw new BadTestException(badName(path));
    }
  }

  private static String badName(Path path) {
    if (!Files.exists(path)) {
      return "the file is gone";
    }
    return "its path cannot be written in the JVM's file-name encoding, "
        + System.getProperty("sun.jnu.encoding")
        + "; name it in UTF-8 and start Java under a UTF-8 locale, such as LC_ALL=C.UTF-8";
  }
}
