package io.github.dgrun.cli;

import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.TestsuiteFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParseResult;

/** {@code dgrun testsuite-files}. */
@Command(
    name = "testsuite-files",
    description = "Writes the three lists of tests and the two markers.")
final class TestsuiteFilesCommand implements Goal {
  @Mixin SuiteOptions suite;
  @Mixin ToolOptions tools;

  @Override
  public Outcome run(Terminal terminal, ParseResult arguments) {
    return TestsuiteFiles.run(suite.settings(), tools.settings(), terminal);
  }
}
