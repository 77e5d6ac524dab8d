package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.CannotRunException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Reads what a test left in its working folder. */
public final class Artifacts {
  private Artifacts() {}

  /** The whole text of a file, if it exists. */
  public static Optional<String> read(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          whole(OutputCollector.read(file, Output.LIMIT_BYTES), file.getFileName().toString()));
    } catch (IOException e) {
      throw new BadTestException(
          "cannot read " + file.getFileName() + ": " + CannotRunException.describe(e));
    }
  }

  /** The text, unless part of it is missing, since a match against the rest would prove nothing. */
  public static String whole(Output output, String what) {
    if (!output.whole()) {
      throw new BadTestException(Output.tooLarge(what));
    }
    return output.text();
  }
}
