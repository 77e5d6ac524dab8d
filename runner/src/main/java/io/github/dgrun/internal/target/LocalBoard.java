package io.github.dgrun.internal.target;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.util.List;
import java.util.Set;

/**
 * This machine.
 *
 * @param simulator a command that runs the program named after it and ends as that does, or none
 */
public record LocalBoard(List<String> simulator, Set<String> traits) implements Board {
  public LocalBoard() {
    this(List.of(), Set.of());
  }

  @Override
  public boolean isNative() {
    return simulator.isEmpty();
  }

  @Override
  public Finished run(Command command, int outputLimit) {
    return Processes.runProgram(
        command.withArguments(Lists.concat(simulator, command.arguments())), outputLimit);
  }
}
