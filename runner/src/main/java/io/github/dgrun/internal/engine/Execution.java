package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Stage;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Build;
import java.util.Optional;
import java.util.Set;

/**
 * A test case's report, with the evidence that decorators need and that reports do not keep.
 *
 * @param program its run, if there was one
 * @param inputs all that its stages read, if the run is incremental and that is known
 * @param reused the stages for which earlier work stood in
 */
public record Execution(
    TestReport report,
    Optional<Build> build,
    Optional<Finished> program,
    Optional<Inputs> inputs,
    Set<Stage> reused) {
  public Execution(
      TestReport report,
      Optional<Build> build,
      Optional<Finished> program,
      Optional<Inputs> inputs) {
    this(report, build, program, inputs, Set.of());
  }

  public Execution with(TestReport other) {
    return new Execution(other, build, program, inputs, reused);
  }
}
