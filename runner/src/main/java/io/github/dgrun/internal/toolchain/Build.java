package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import java.util.List;
import java.util.Optional;

/**
 * What became of building a test.
 *
 * @param compiler its output has a line for each message, as {@code FILE:LINE: error: TEXT}
 * @param fault how the compiler itself went wrong, as in "crashed"
 * @param program the command that runs the test in a fresh process, if a program was made
 */
public record Build(Finished compiler, Optional<String> fault, Optional<Command> program) {
  /** As in {@code sh -c SCRIPT sh}. */
  private static final int SHELL_WORDS = 4;

  /** The compiler's command that made the product, without any shell that ran others first. */
  public List<String> lastCommand() {
    List<String> words = compiler.command().arguments();
    boolean shell = words.size() > SHELL_WORDS && words.subList(0, 2).equals(List.of("sh", "-c"));
    return shell ? words.subList(SHELL_WORDS, words.size()) : words;
  }
}
