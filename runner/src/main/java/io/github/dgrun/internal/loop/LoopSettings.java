package io.github.dgrun.internal.loop;

import io.github.dgrun.internal.base.CannotRunException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The user's choices for the edit loop and for known failures.
 *
 * @param maxFailures the number of failed tests after which no further test starts, if there is one
 * @param retries how many more tries a failed test gets
 * @param repeat how many times a test must pass
 * @param keep whose working folders outlive the run
 */
public record LoopSettings(
    boolean rerunFailed,
    @Nullable Integer maxFailures,
    int retries,
    int repeat,
    boolean list,
    Keep keep,
    boolean bless,
    @Nullable Path knownFailures,
    boolean updateKnownFailures) {
  public static final LoopSettings DEFAULT =
      new LoopSettings(false, null, 0, 1, false, Keep.NONE, false, null, false);

  /** Whose working folders are kept. */
  public enum Keep {
    NONE,
    FAILED,
    ALL;

    public static Keep named(String word) {
      return Stream.of(values())
          .filter(keep -> keep.name().equalsIgnoreCase(word))
          .findFirst()
          .orElseThrow(
              () ->
                  new CannotRunException(
                      "the working folders to keep are failed, all or none, not " + word));
    }
  }

  public LoopSettings {
    atLeast(1, maxFailures == null ? 1 : maxFailures, "failures to stop after");
    atLeast(0, retries, "retries");
    atLeast(1, repeat, "times to repeat a test");
    if (updateKnownFailures && knownFailures == null) {
      throw new CannotRunException(
          "to update the known failures, name their file with --known-failures");
    } else if (updateKnownFailures && bless) {
      throw new CannotRunException(
          "bless the tests or update the known failures, but not both in one run");
    } else if (bless && (retries > 0 || repeat > 1)) {
      throw new CannotRunException("a run that blesses cannot also retry or repeat tests");
    }
  }

  private static void atLeast(int least, int value, String what) {
    if (value < least) {
      throw new CannotRunException(
          "the number of " + what + " must be at least " + least + ", not " + value);
    }
  }

  /** Whether the result of an earlier run cannot stand in for running a test. */
  public boolean needsFreshRuns() {
    return repeat > 1 || bless || keep != Keep.NONE;
  }
}
