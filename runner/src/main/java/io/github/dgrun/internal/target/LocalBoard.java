package io.github.dgrun.internal.target;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.util.Set;

/** This machine. */
public record LocalBoard(Set<String> traits) implements Board {
  public LocalBoard() {
    this(Set.of());
  }

  @Override
  public boolean isNative() {
    return true;
  }

  @Override
  public Finished run(Command command, int outputLimit) {
    return Processes.runProgram(command, outputLimit);
  }
}
