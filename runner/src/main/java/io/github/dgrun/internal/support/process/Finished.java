package io.github.dgrun.internal.support.process;

import java.time.Duration;

/**
 * A process that has ended.
 *
 * @param strays how many processes it left behind, which were stopped
 */
public record Finished(Command command, Exit exit, Output output, Duration elapsed, int strays) {
  public boolean succeeded() {
    return exit.succeeded();
  }

  public String text() {
    return output.text();
  }

  /** Whether it succeeded and printed nothing. */
  public boolean clean() {
    return succeeded() && output.text().isEmpty();
  }

  public Finished withExit(Exit other) {
    return new Finished(command, other, output, elapsed, strays);
  }
}
