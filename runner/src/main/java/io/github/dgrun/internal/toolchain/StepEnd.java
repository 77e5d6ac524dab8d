package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.support.process.Finished;
import java.util.Optional;

/**
 * What became of a step of a script.
 *
 * @param fault how it went wrong in a way that no test can ask for, as in "javac crashed"
 * @param sharing how far a JVM that had served other tests may be to blame for a failure
 */
public record StepEnd(Finished process, Optional<String> fault, Sharing sharing) {

  /** In rising order of doubt. */
  public enum Sharing {
    BLAMELESS,
    /** The test's own code ran there. */
    POSSIBLE,
    /** The step could not be finished there, so its end says nothing. */
    UNSETTLED
  }

  public static StepEnd of(Finished process) {
    return new StepEnd(process, Optional.empty(), Sharing.BLAMELESS);
  }
}
