package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import java.time.Duration;

/** A process that was run for a test, as the reports keep it. */
public record Step(
    Purpose purpose, String command, Exit exit, String output, Duration elapsed, int strays) {
  /** What the process was for. */
  public enum Purpose {
    BUILD,
    RUN,
    FINAL
  }

  public static Step of(Purpose purpose, Finished process) {
    return new Step(
        purpose,
        process.command().line(),
        process.exit(),
        process.output().excerpt(),
        process.elapsed(),
        process.strays());
  }
}
