package io.github.dgrun.cli;

import io.github.dgrun.internal.result.Outcome;
import picocli.CommandLine.ParseResult;

/** A subcommand. */
interface Goal {
  /** Does the work, once the flags have been parsed into this object. */
  Outcome run(Terminal terminal, ParseResult arguments);
}
