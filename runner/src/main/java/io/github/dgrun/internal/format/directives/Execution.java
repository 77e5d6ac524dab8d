package io.github.dgrun.internal.format.directives;

import io.github.dgrun.internal.action.Account;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.toolchain.Build;
import java.util.Optional;

/**
 * A test case's report, with the evidence that blessing and reuse need and that reports do not
 * keep.
 *
 * @param program its run, if there was one
 */
public record Execution(
    TestReport report, Optional<Build> build, Optional<Finished> program, Account account) {
  public Execution with(TestReport other) {
    return new Execution(other, build, program, account);
  }
}
