package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.model.Stage;
import io.github.dgrun.internal.support.cache.Inputs;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What became of building a test.
 *
 * @param compiler its output has a line for each message, as {@code FILE:LINE: error: TEXT}
 * @param fault how the compiler itself went wrong, as in "crashed"
 * @param program the command that runs the test in a fresh process, if a program was made
 * @param precompiled the sources of a precompiled header that it took, which the compiler does not
 *     list among what it read
 * @param staged how it was made, if that was stage by stage
 */
public record Build(
    Finished compiler,
    Optional<String> fault,
    Optional<Command> program,
    List<Path> precompiled,
    Optional<Staged> staged) {
  /** As in {@code sh -c SCRIPT sh}. */
  private static final int SHELL_WORDS = 4;

  /**
   * A build in which each stage could be reused on its own.
   *
   * @param processes those that really ran
   * @param inputs of each stage whose inputs are known
   */
  public record Staged(List<Finished> processes, Set<Stage> reused, Map<Stage, Inputs> inputs) {}

  public Build(
      Finished compiler,
      Optional<String> fault,
      Optional<Command> program,
      List<Path> precompiled) {
    this(compiler, fault, program, precompiled, Optional.empty());
  }

  /** The compiler's command that made the product, without any shell that ran others first. */
  public List<String> lastCommand() {
    List<String> words = compiler.command().arguments();
    boolean shell = words.size() > SHELL_WORDS && words.subList(0, 2).equals(List.of("sh", "-c"));
    return shell ? words.subList(SHELL_WORDS, words.size()) : words;
  }

  public Build(Finished compiler, Optional<String> fault, Optional<Command> program) {
    this(compiler, fault, program, List.of());
  }
}
