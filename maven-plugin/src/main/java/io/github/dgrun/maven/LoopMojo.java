package io.github.dgrun.maven;

import io.github.dgrun.internal.loop.LoopSettings;
import java.io.File;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** A goal that judges tests: its known failures and the edit loop. */
abstract class LoopMojo extends RunMojo {
  /** A manifest of failures that do not fail the build. */
  @Parameter(property = "dgrun.knownFailures")
  @Nullable File knownFailures;

  /** Adds new failures to the manifest, and drops those that now pass. */
  @Parameter(property = "dgrun.updateKnownFailures")
  boolean updateKnownFailures;

  /** Takes only the tests that failed in the last run. */
  @Parameter(property = "dgrun.rerunFailed")
  boolean rerunFailed;

  /** Stops after this many failed tests. */
  @Parameter(property = "dgrun.maxFailures")
  @Nullable Integer maxFailures;

  /** Tries a failed test up to this many more times; one that then passes is flaky. */
  @Parameter(property = "dgrun.retries")
  int retries;

  /** Runs each test this many times, or until it fails. */
  @Parameter(property = "dgrun.repeat")
  int repeat = 1;

  /** Shows what would run, and why a test is skipped, and runs nothing. */
  @Parameter(property = "dgrun.list")
  boolean list;

  /** Whose working folders to keep in the output folder: failed, all or none. */
  @Parameter(property = "dgrun.keepWork")
  String keepWork = "none";

  /** Rewrites {@code dg-error}, {@code dg-warning} and {@code dg-output} from what happens. */
  @Parameter(property = "dgrun.bless")
  boolean bless;

  LoopSettings loop() {
    return new LoopSettings(
        rerunFailed,
        maxFailures,
        retries,
        repeat,
        list,
        LoopSettings.Keep.named(keepWork),
        bless,
        knownFailures == null ? null : knownFailures.toPath(),
        updateKnownFailures);
  }
}
