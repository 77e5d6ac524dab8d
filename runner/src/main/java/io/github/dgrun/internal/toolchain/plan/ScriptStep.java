package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Expect;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * One command of a script, and what must come of it.
 *
 * @param name what follows the test's label in the name of its result
 * @param reference a file that has the lines which it must print
 */
public record ScriptStep(
    String name, int line, Work work, Expect outcome, Optional<Path> reference, Duration timeout) {

  /** What a step does. */
  public sealed interface Work permits ShellLines, JavaWork {

    /** Whether it only builds. */
    boolean builds();
  }
}
