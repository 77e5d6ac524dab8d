package io.github.dgrun.internal.report;

import io.github.dgrun.internal.result.TestReport;
import java.util.function.Function;

/**
 * What reports need from the command line or from Maven.
 *
 * @param verbosity 1 shows every result and probe, and 2 every command with its output
 * @param rerun the command that runs just this test again
 * @param source the text of a test that failed; empty if there is none to show
 */
public record Frontend(
    Screen screen,
    int verbosity,
    Function<TestReport, String> rerun,
    Function<TestReport, String> source) {

  /** For tests whose files are on this machine. */
  public Frontend(Screen screen, int verbosity, Function<TestReport, String> rerun) {
    this(screen, verbosity, rerun, Sources::read);
  }

  Frontend on(Screen other) {
    return new Frontend(other, verbosity, rerun, source);
  }
}
