package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Optional;

/** The lines that {@link Text#read} would give, one at a time, for files too large to hold. */
public final class Lines implements AutoCloseable {
  private final Path file;
  private final BufferedReader reader;
  private final boolean utf16;
  private int number;
  private long lineSize;

  public Lines(Path file) {
    this.file = file;
    try {
      InputStream in = new BufferedInputStream(Text.open(file));
      in.mark(2);
      utf16 = Text.isUtf16(in.readNBytes(2));
      in.reset();
      reader = new BufferedReader(new LineLimit(in));
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  /** Stops {@code readLine}, which has no limit of its own. */
  private final class LineLimit extends InputStreamReader {
    LineLimit(InputStream in) {
      super(in, utf16 ? UTF_16 : ISO_8859_1);
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int size = super.read(buffer, offset, length);
      lineSize += size;
      Text.checkSize("a line", lineSize);
      return size;
    }
  }

  /** The next line that is not blank. */
  public Optional<String> nextNonBlank() {
    try {
      for (String raw; (raw = reader.readLine()) != null; ) {
        lineSize = 0;
        String decoded = utf16 ? raw : Text.decode(raw.getBytes(ISO_8859_1));
        String line = decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
        // Further down, a NUL may be part of what a test printed.
        if (++number == 1) {
          Text.checkIsText(file, line);
        }
        if (!line.isBlank()) {
          return Optional.of(line);
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    } catch (OutOfMemoryError e) {
      throw CannotRunException.tooLargeForHeap(file);
    }
  }

  /** The number of the line last read. */
  public int number() {
    return number;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }
}
