package io.github.dgrun.internal.plan;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.GoldenFile;
import java.util.Optional;

/**
 * A comparison with a golden file.
 *
 * @param text the file's, if it exists; in the plan, it is part of the key of cached results
 * @param line where the test asks for it
 */
public record Golden(GoldenFile file, Optional<String> text, Expect expect, int line) {
  /** From {@code dg-golden-replace}: what stands for a pattern in all that the test compares. */
  public record Replacement(String pattern, String text) {}
}
