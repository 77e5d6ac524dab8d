package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.support.RawLines;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A test to build and judge.
 *
 * @param label how its results begin: its name, and any flags that its group adds
 * @param runOptions options for the JVM that runs it
 * @param extraFiles files to copy to its working folder, by their names there
 * @param input the file that it reads as standard input
 */
public record TestPlan(
    TestCase testCase,
    String label,
    Action action,
    List<String> options,
    List<String> runOptions,
    List<Path> extraSources,
    Map<String, Path> extraFiles,
    Map<String, String> environment,
    @Nullable Path input,
    Duration timeout,
    Expectations expected,
    FinalCode finalCode,
    Demand demand,
    Tolerance tolerance,
    Optional<CaseLines> caseLines)
    implements Plan {
  /** Whether a line of its file is the test's own, and not one that it shares with other cases. */
  public boolean owns(int line) {
    return caseLines.map(lines -> lines.own().has(line)).orElse(true);
  }

  /** The text to compile in place of the file's, if it is one of the file's cases. */
  public Optional<byte[]> caseText() {
    return caseLines.map(lines -> lines.view(RawLines.bytesOf(test().path())));
  }
}
