package io.github.dgrun.internal.target;

import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.process.Processes;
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
