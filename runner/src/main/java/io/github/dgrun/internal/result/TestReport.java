package io.github.dgrun.internal.result;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * All that became of one test in one variation.
 *
 * @param name its path inside the suite
 * @param earlierFailures the unexpected results of tries before the one that gave {@code results}
 * @param keptFolder where its working folder is, if that was kept
 */
public record TestReport(
    String variation,
    String name,
    Path file,
    List<Result> results,
    List<Step> steps,
    Duration elapsed,
    Origin origin,
    List<Result> earlierFailures,
    Optional<Path> keptFolder) {

  /** Where the results come from. */
  public enum Origin {
    THIS_RUN,
    REUSED
  }

  /** The report of a single try. */
  public TestReport(
      String variation,
      String name,
      Path file,
      List<Result> results,
      List<Step> steps,
      Duration elapsed,
      Origin origin) {
    this(variation, name, file, results, steps, elapsed, origin, List.of(), Optional.empty());
  }

  public TestReport withResults(List<Result> others) {
    return new TestReport(
        variation, name, file, others, steps, elapsed, origin, earlierFailures, keptFolder);
  }

  public TestReport withKeptFolder(Path folder) {
    return new TestReport(
        variation,
        name,
        file,
        results,
        steps,
        elapsed,
        origin,
        earlierFailures,
        Optional.of(folder));
  }

  /** Whether it makes the run red. */
  public boolean failed() {
    return results.isEmpty() || results.stream().anyMatch(Result::fails);
  }

  /** Whether it has unexpected results, all of which are listed as known failures. */
  public boolean isKnownFailure() {
    return verdict().isUnexpected() && !failed();
  }

  /** Whether it failed, and then passed on a retry. */
  public boolean isFlaky() {
    return !earlierFailures.isEmpty() && !verdict().isUnexpected();
  }

  public Verdict verdict() {
    return Verdict.worst(results.stream().map(Result::verdict).toList());
  }
}
