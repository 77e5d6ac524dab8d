package io.github.dgrun.cli;

import io.github.dgrun.internal.compare.Compare;
import io.github.dgrun.internal.result.Outcome;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** {@code dgrun compare}. */
@Command(
    name = "compare",
    description = "Shows what changed between two runs, and exits 1 on a regression.")
final class CompareCommand implements Goal {
  @Parameters(index = "0", paramLabel = "OLD", description = "A .sum file, gzipped or not.")
  Path before = Path.of("");

  @Parameters(index = "1", paramLabel = "NEW", description = "The later run's.")
  Path after = Path.of("");

  @Override
  public Outcome run(Terminal terminal, ParseResult arguments) {
    return Compare.run(before, after, terminal);
  }
}
