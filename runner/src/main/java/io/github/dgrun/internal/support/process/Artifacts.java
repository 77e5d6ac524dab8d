package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.ExactText;
import io.github.dgrun.internal.support.platform.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads what a test left in its working folder. */
public final class Artifacts {
  private Artifacts() {}

  /** The whole text of a file, if it exists. */
  public static Optional<String> read(Path file) {
    return readExact(file).map(ExactText::forPatterns).map(Platform::withPlainLineEnds);
  }

  /** The same as an {@link ExactText}. */
  public static Optional<String> readExact(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          exact(OutputCollector.read(file, Output.LIMIT_BYTES), file.getFileName().toString()));
    } catch (IOException e) {
      throw new BadTestException(
          "cannot read " + file.getFileName() + ": " + CannotRunException.describe(e));
    }
  }

  /** The text, unless part of it is missing, since a match against the rest would prove nothing. */
  public static String whole(Output output, String what) {
    return ExactText.forPatterns(exact(output, what));
  }

  /** The same as an {@link ExactText}. */
  public static String exact(Output output, String what) {
    if (!output.whole()) {
      throw new BadTestException(Output.tooLarge(what));
    }
    return output.exact();
  }
}
