package io.github.dgrun.cli;

import io.github.dgrun.internal.loop.LoopSettings;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for known failures and the edit loop. */
final class LoopOptions {
  @Option(
      names = "--known-failures",
      paramLabel = "FILE",
      description = "A manifest of failures that do not fail the run.")
  @Nullable Path knownFailures;

  @Option(
      names = "--update-known-failures",
      description = "Add new failures to the manifest, and drop those that now pass.")
  boolean updateKnownFailures;

  @Option(
      names = "--rerun-failed",
      description = "Take only the tests that failed in the last run.")
  boolean rerunFailed;

  @Option(names = "--max-failures", paramLabel = "N", description = "Stop after N failed tests.")
  @Nullable Integer maxFailures;

  @Option(
      names = "--retries",
      paramLabel = "N",
      description = "Try a failed test up to N more times; one that then passes is flaky.")
  int retries;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Run each test N times, or until it fails.")
  int repeat = 1;

  @Option(names = "--list", description = "Show what would run, and why a test is skipped.")
  boolean list;

  @Option(
      names = "--keep-work",
      paramLabel = "failed|all",
      description = "Keep these tests' working folders, in the output folder.")
  String keepWork = "none";

  @Option(
      names = "--bless",
      description = "Rewrite dg-error, dg-warning and dg-output from what happens.")
  boolean bless;

  LoopSettings settings() {
    return new LoopSettings(
        rerunFailed,
        maxFailures,
        retries,
        repeat,
        list,
        LoopSettings.Keep.named(keepWork),
        bless,
        knownFailures,
        updateKnownFailures);
  }
}
