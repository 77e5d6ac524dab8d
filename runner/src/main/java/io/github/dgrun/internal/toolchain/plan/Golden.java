package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.ExactText;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.support.cache.Digests;
import io.github.dgrun.internal.support.process.Output;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A comparison with a golden file. All of a run's plans are held at once, so not their files' text.
 *
 * @param digest the file's, if it exists; in the plan, it is part of the key of cached results
 * @param line where the test asks for it
 */
public record Golden(GoldenFile file, Optional<String> digest, Expect expect, int line) {

  /** From {@code dg-golden-replace}: what stands for a pattern in all that the test compares. */
  public record Replacement(String pattern, String text) {}

  public static Golden of(GoldenFile file, Expect expect, int line) {
    return new Golden(file, digest(file), expect, line);
  }

  /** The file as an {@linkplain ExactText exact text}, if it exists. */
  public Optional<String> text() {
    Optional<String> text = digest.map(any -> ExactText.of(RawLines.bytesOf(file.path())));
    if (!digest.equals(digest(file))) {
      throw new BadTestException(line, file.name() + " was changed while the test ran");
    }
    return text;
  }

  private static Optional<String> digest(GoldenFile file) {
    Path path = file.path();
    if (!Files.exists(path)) {
      return Optional.empty();
    } else if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new BadTestException(file.name() + " is not a file that can be read");
    } else if (path.toFile().length() > Output.LIMIT_BYTES) {
      throw new BadTestException(Output.tooLarge(file.name()));
    }
    return Optional.of(Digests.of(path));
  }
}
