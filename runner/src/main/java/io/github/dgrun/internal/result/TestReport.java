package io.github.dgrun.internal.result;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/**
 * All that became of one test in one variation.
 *
 * @param name its path inside the suite
 */
public record TestReport(
    String variation,
    String name,
    Path file,
    List<Result> results,
    List<Step> steps,
    Duration elapsed,
    Origin origin) {

  /** Where the results come from. */
  public enum Origin {
    THIS_RUN,
    REUSED
  }

  public Verdict verdict() {
    return Verdict.worst(results.stream().map(Result::verdict).toList());
  }
}
