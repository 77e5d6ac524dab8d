package io.github.dgrun.internal.target;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import java.util.List;
import java.util.Set;

/** A place that runs programs. */
public interface Board {
  /** Whether programs run on this machine's own processor. */
  boolean isNative();

  /** The command that runs a program named after it, or none. */
  List<String> simulator();

  /** Words that a profile's requirements may ask for, such as {@code simulator}. */
  Set<String> traits();

  /**
   * Runs a program that lies, with its data, in the command's folder. A fault of the board, as
   * against the program, is {@code Exit.Lost}.
   */
  Finished run(Command command, int outputLimit);
}
