package io.github.dgrun.cli;

import io.github.dgrun.internal.plan.Planner;
import picocli.CommandLine.Command;

/** {@code dgrun check-compile}. */
@Command(
    name = "check-compile",
    description = "Compiles the tests, neither links nor runs them, and shows the output.")
final class CheckCompileCommand extends CheckCommand {
  @Override
  Planner.Depth depth() {
    return Planner.Depth.COMPILE_ONLY;
  }
}
