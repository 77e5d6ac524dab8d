package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * What became of building a test.
 *
 * @param compiler its output has a line for each message, as {@code FILE:LINE: error: TEXT}
 * @param fault how the compiler itself went wrong, as in "crashed"
 * @param program the command that runs the test in a fresh process, if a program was made
 * @param precompiled the sources of a precompiled header that it took, which the compiler does not
 *     list among what it read
 */
public record Build(
    Finished compiler, Optional<String> fault, Optional<Command> program, List<Path> precompiled) {
  public Build(Finished compiler, Optional<String> fault, Optional<Command> program) {
    this(compiler, fault, program, List.of());
  }
}
