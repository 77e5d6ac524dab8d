package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;

/**
 * Tells a probe's "no" from a fault: "no" skips tests, and so would let the fault pass for green.
 */
public final class ProbeAnswers {
  private ProbeAnswers() {}

  /** A probe may say "no" by crashing, as on an unknown instruction, but not by being killed. */
  public static boolean of(String name, Finished run) {
    if (!(run.exit() instanceof Exit.Status status) || status.killed()) {
      throw undecided(name, "its probe " + run.exit().describe());
    }
    return run.succeeded();
  }

  public static BadTestException undecided(String name, String cause) {
    return new BadTestException("cannot tell whether the target has " + name + ": " + cause);
  }
}
