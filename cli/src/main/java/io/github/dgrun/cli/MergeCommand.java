package io.github.dgrun.cli;

import io.github.dgrun.internal.cluster.Merge;
import io.github.dgrun.internal.result.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;

/** {@code dgrun merge}. */
@Command(name = "merge", description = "Joins shards into the reports of one whole run.")
final class MergeCommand implements Goal {
  @Option(names = "--outdir", paramLabel = "DIR", description = SuiteOptions.OUTPUT_HELP)
  Path output = SuiteOptions.defaultOutput();

  @Option(
      names = {"-v", "--verbose"},
      description = "Show every result; twice, every command too.")
  boolean[] verbose = new boolean[0];

  @Parameters(
      paramLabel = "SHARD_DIR",
      description = "A shard's output folder, or a folder that holds several.")
  List<Path> shards = new ArrayList<>();

  @Override
  public Outcome run(Terminal terminal, ParseResult arguments) {
    return Merge.run(shards, output, terminal, verbose.length);
  }
}
