package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Demand;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.support.Lists;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * A test whose comments spell out its commands. They run in order, in one folder, until one fails.
 *
 * @param extraFiles the files that the folder starts with, by their names there
 */
public record ScriptPlan(
    TestCase testCase,
    List<ScriptStep> steps,
    Map<String, Path> extraFiles,
    Tolerance tolerance,
    Demand demand)
    implements Plan {

  public String label() {
    return testCase.label();
  }

  @Override
  public Duration timeout() {
    return Collections.max(steps.stream().map(ScriptStep::timeout).toList());
  }

  /** The files that dgrun itself reads for the test. */
  public List<Path> inputs() {
    return Lists.concat(
        List.of(test().path()),
        extraFiles.values(),
        steps.stream().flatMap(step -> step.reference().stream()).toList());
  }
}
