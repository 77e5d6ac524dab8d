package io.github.dgrun.cli;

import io.github.dgrun.internal.lint.Lint;
import io.github.dgrun.internal.result.Outcome;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** {@code dgrun lint}. */
@Command(name = "lint", description = "Finds mistakes in directives. Compiles nothing.")
final class LintCommand implements Goal {
  @Mixin SuiteOptions suite;

  @Parameters(
      paramLabel = "PATTERN",
      description = "A file, a folder or a glob, relative to the suite.")
  List<String> patterns = new ArrayList<>();

  @Option(
      names = "--allow",
      paramLabel = "RULE",
      split = ",",
      description = "Turn a rule off. Repeatable.")
  List<String> allowed = new ArrayList<>();

  @Override
  public Outcome run(Terminal terminal, ParseResult arguments) {
    return Lint.run(suite.settings(), patterns, allowed, terminal);
  }
}
