package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.process.ChildProcess.Kind;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;

/**
 * Runs commands to their end. An interrupt ends the command and is a {@link CancellationException}.
 */
public final class Processes {
  private Processes() {}

  /** Runs a compiler or another tool, which is trusted to wait for its own children. */
  public static Finished run(Command command) {
    return execute(command, Output.LIMIT_BYTES, Kind.TOOL, id -> {});
  }

  /**
   * Runs a program under test, and stops whatever it leaves behind.
   *
   * @param outputLimit how many bytes of output to keep whole
   */
  public static Finished runProgram(Command command, int outputLimit) {
    return runProgram(command, outputLimit, id -> {});
  }

  /** The same, with a last look at a program that is at its time limit, given its process id. */
  public static Finished runProgram(Command command, int outputLimit, LongConsumer atTimeLimit) {
    return execute(command, outputLimit, Kind.PROGRAM, atTimeLimit);
  }

  /**
   * Runs a short command that undoes something, such as cancelling jobs, and says whether it
   * succeeded. Neither an interrupt nor the JVM's shutdown stops it.
   */
  public static boolean cleanUp(List<String> arguments) {
    return uninterrupted(Command.of(arguments).withTimeout(Duration.ofSeconds(15))).succeeded();
  }

  static Finished uninterrupted(Command command) {
    OutputCollector collector = new OutputCollector(Output.LIMIT_BYTES);
    return new ChildProcess(command, Kind.CLEAN_UP, collector::add).start(collector::output).join();
  }

  private static Finished execute(
      Command command, int outputLimit, Kind kind, LongConsumer atTimeLimit) {
    OutputCollector collector = new OutputCollector(outputLimit);
    ChildProcess child = new ChildProcess(command, kind, collector::add);
    child.onTimeLimit(atTimeLimit);
    return child.await(child.start(collector::output));
  }
}
