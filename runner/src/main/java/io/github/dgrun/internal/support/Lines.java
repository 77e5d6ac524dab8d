package io.github.dgrun.internal.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;

/** The lines that {@link Text#read} would give, one at a time, for files too large to hold. */
public final class Lines implements AutoCloseable {
  private final Path file;
  private final BufferedReader reader;
  private final UnaryOperator<String> decoder;
  private int number;

  public Lines(Path file) {
    this.file = file;
    try {
      InputStream in = new BufferedInputStream(Files.newInputStream(file));
      try {
        if (Text.isGzip(start(in))) {
          in = new BufferedInputStream(new GZIPInputStream(in));
        }
        if (Text.isUtf16(start(in))) {
          reader = new BufferedReader(new StringReader(Text.normalize(in.readAllBytes())));
          decoder = line -> line;
          in.close();
        } else {
          reader = new BufferedReader(new InputStreamReader(in, ISO_8859_1));
          decoder = line -> Text.decode(line.getBytes(ISO_8859_1));
        }
      } catch (IOException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  private static byte[] start(InputStream in) throws IOException {
    in.mark(4);
    byte[] bytes = in.readNBytes(4);
    in.reset();
    return bytes;
  }

  /** The next line that is not blank. */
  public Optional<String> nextFilled() {
    try {
      for (String raw; (raw = reader.readLine()) != null; ) {
        number++;
        String decoded = decoder.apply(raw);
        String line = decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
        if (!line.isBlank()) {
          return Optional.of(line);
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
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
