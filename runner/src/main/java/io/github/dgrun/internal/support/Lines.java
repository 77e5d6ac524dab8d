package io.github.dgrun.internal.support;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.commons.io.input.BOMInputStream;

/** The lines that {@link Text#read} would give, one at a time, for files too large to hold. */
public final class Lines implements AutoCloseable {
  private final Path file;
  private final BufferedReader reader;
  private int number;
  private long lineSize;

  public Lines(Path file) {
    this.file = file;
    try {
      reader = new BufferedReader(new LineLimit(Text.open(file)));
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  /** Stops {@code readLine}, which has no limit of its own. */
  private final class LineLimit extends InputStreamReader {
    LineLimit(BOMInputStream in) throws IOException {
      super(in, Text.encoding(in));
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
        // Files that were joined have their marks further down.
        String line = raw.startsWith("\uFEFF") ? raw.substring(1) : raw;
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
