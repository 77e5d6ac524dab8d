package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.process.Command;
import io.github.dgrun.internal.process.Finished;
import java.util.Optional;

/**
 * What became of building a test.
 *
 * @param compiler its output has a line for each message, as {@code FILE:LINE: error: TEXT}
 * @param fault how the compiler itself went wrong, as in "crashed"
 * @param program the command that runs the test in a fresh process, if a program was made
 */
public record Build(Finished compiler, Optional<String> fault, Optional<Command> program) {}
