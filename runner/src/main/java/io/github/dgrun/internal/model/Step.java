package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A process that was run for a test, as the reports keep it.
 *
 * @param process with its folder and variables, which no file keeps
 */
public record Step(
    Purpose purpose,
    String command,
    Exit exit,
    String output,
    Duration elapsed,
    int strays,
    @Nullable Command process) {
  public Step(
      Purpose purpose, String command, Exit exit, String output, Duration elapsed, int strays) {
    this(purpose, command, exit, output, elapsed, strays, null);
  }

  /** What the process was for. */
  public enum Purpose {
    BUILD,
    RUN,
    FINAL
  }

  /**
   * Without what {@code repro} would need, for a command that means nothing apart from its test.
   */
  public Step forReading() {
    return new Step(purpose, command, exit, output, elapsed, strays);
  }

  public static Step of(Purpose purpose, Finished process) {
    return new Step(
        purpose,
        process.command().line(),
        process.exit(),
        process.output().excerpt(),
        process.elapsed(),
        process.strays(),
        process.command());
  }
}
