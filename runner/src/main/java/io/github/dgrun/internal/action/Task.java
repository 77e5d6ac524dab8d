package io.github.dgrun.internal.action;

import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A command, and how its action may be reused.
 *
 * @param launch starts the command. It may take a shortcut that leaves the same files and output
 * @param setting all else that decides the outcome and is in no file, such as the board
 * @param keptAtOnce the outcomes that hold whatever becomes of the test; others are kept if it
 *     passes
 */
public record Task(
    Kind kind,
    Command command,
    Function<Command, Finished> launch,
    String setting,
    Predicate<Finished> keptAtOnce) {
  /** What the command is for. */
  public enum Kind {
    /** A probe or a support build, which is kept even if the run is not incremental. */
    SHARED,
    /** A compile that may be reused in another checkout, if what it reads allows. */
    PORTABLE_COMPILE,
    COMPILE,
    LINK,
    RUN,
    /** It is watched, but runs whenever its test does. */
    UNKEPT
  }

  /** A tool, whose action is kept as soon as it succeeds. */
  public static Task of(Kind kind, Command command) {
    return new Task(kind, command, Processes::run, "", Finished::succeeded);
  }

  /** A program under test. */
  public static Task program(Command command, String setting, Function<Command, Finished> launch) {
    return new Task(Kind.RUN, command, launch, setting, any -> false);
  }

  public Task launchedBy(Function<Command, Finished> other) {
    return new Task(kind, command, other, setting, keptAtOnce);
  }
}
