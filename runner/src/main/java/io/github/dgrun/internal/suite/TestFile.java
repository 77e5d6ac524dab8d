package io.github.dgrun.internal.suite;

import io.github.dgrun.internal.base.BadTestException;
import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * One test.
 *
 * @param name its path inside the suite, with forward slashes
 */
public record TestFile(String name, Path path, Kind kind) {
  /** Larger files are refused, one by one. */
  public static final int MAX_BYTES = 16 << 20;

  /** Which of the three lists a test is in. */
  public enum Kind {
    NORMAL("test", "check"),
    INTERACTIVE("interactive test", "--interactive"),
    PERFORMANCE("performance test", "check-performance");

    private final String noun;
    private final String command;

    Kind(String noun, String command) {
      this.noun = noun;
      this.command = command;
    }

    public String noun() {
      return noun;
    }

    /** What runs tests of this kind. */
    public String command() {
      return command;
    }
  }

  public Language language() {
    return Language.of(name);
  }

  public String fileName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  /** The file's name without its ending. */
  public String stem() {
    String file = fileName();
    return file.contains(".") ? file.substring(0, file.lastIndexOf('.')) : file;
  }

  /** The file that an interactive test reads. */
  public Path inputFile() {
    return path.resolveSibling(stem() + ".in");
  }

  /** The text, with {@code \n} line ends. */
  public String read() {
    if (!Files.exists(path.getFileSystem().getPath(representable()))) {
      throw new BadTestException(
          Files.isSymbolicLink(path) && !Files.exists(path)
              ? "it is a link to nothing"
              : badName());
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadTestException(
            "the file is larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
      }
      if (Text.isUtf16(bytes)) {
        throw new BadTestException(
            "the file is saved as UTF-16, which compilers do not read; save it as UTF-8");
      }
      return Text.normalize(bytes);
    } catch (IOException e) {
      throw new BadTestException("cannot read it: " + CannotRunException.describe(e));
    }
  }

  /** The path as a compiler would be given it. */
  private String representable() {
    try {
      return Path.of(path.toString()).toString();
    } catch (InvalidPathException e) {
      throw new BadTestException(badName());
    }
  }

  private String badName() {
    if (!Files.exists(path)) {
      return "the file is gone";
    }
    return "its path cannot be written in the JVM's file-name encoding, "
        + System.getProperty("sun.jnu.encoding")
        + "; name it in UTF-8 and start Java under a UTF-8 locale, such as LC_ALL=C.UTF-8";
  }
}
