package io.github.dgrun.internal.support.process;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Runs commands to their end. An interrupt ends the command and is a {@link CancellationException}.
 */
public final class Processes {
  /** How long output may stay open after the end: a detached child can hold it for ever. */
  private static final Duration LAST_OUTPUT = Duration.ofSeconds(2);

  private static final int LAST_OUTPUT_ROUNDS = 5;

  private static final Executor READERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "dgrun-output");
            thread.setDaemon(true);
            return thread;
          });

  private enum Kind {
    TOOL,
    PROGRAM
  }

  private Processes() {}

  /** Runs a compiler or another tool, which is trusted to wait for its own children. */
  public static Finished run(Command command) {
    return execute(command, Output.LIMIT_BYTES, Kind.TOOL);
  }

  /**
   * Runs a program under test, and stops whatever it leaves behind.
   *
   * @param outputLimit how many bytes of output to keep whole
   */
  public static Finished runProgram(Command command, int outputLimit) {
    return execute(command, outputLimit, Kind.PROGRAM);
  }

  /**
   * Runs a short command that undoes something, such as cancelling jobs, and says whether it
   * succeeded. Unlike the others, it works while the JVM shuts down.
   */
  public static boolean cleanUp(List<String> arguments) {
    try {
      Process process =
          new ProcessBuilder(arguments)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      return process.waitFor(15, TimeUnit.SECONDS) && process.exitValue() == 0;
    } catch (IOException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  private static Finished execute(Command command, int outputLimit, Kind kind) {
    long start = System.nanoTime();
    ProcessGroup group;
    try {
      group = ProcessGroup.start(command);
    } catch (IOException | IllegalArgumentException e) {
      Exit lost = new Exit.Lost(String.valueOf(e.getMessage()));
      return new Finished(command, lost, Output.EMPTY, Duration.ZERO, 0);
    }
    Process process = group.process();
    OutputCollector collector = new OutputCollector(outputLimit);
    CountDownLatch drained = collect(process, collector);
    try {
      boolean ended = process.waitFor(command.timeout().toMillis(), TimeUnit.MILLISECONDS);
      Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
      Exit exit =
          ended ? new Exit.Status(process.exitValue()) : new Exit.TimedOut(command.timeout());
      int strays = 0;
      if (kind == Kind.TOOL && ended && process.exitValue() <= 1) {
        group.forget();
      } else {
        strays = group.stop();
      }
      boolean complete = awaitOutput(drained, collector);
      if (ProcessGroup.shuttingDown()) {
        // dgrun killed it, so its status is no verdict.
        throw new CancellationException();
      }
      Output output = collector.output();
      return new Finished(
          command,
          Leader.exitOf(command.arguments().get(0), exit, output),
          complete ? output : new Output(output.excerpt(), false),
          elapsed,
          ended ? strays : 0);
    } catch (InterruptedException e) {
      group.stop();
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /**
   * Waits until the pipe is closed or has gone quiet. A reader that is merely slow is waited for.
   */
  private static boolean awaitOutput(CountDownLatch drained, OutputCollector collector)
      throws InterruptedException {
    for (int round = 0; round < LAST_OUTPUT_ROUNDS; round++) {
      long reads = collector.reads();
      if (drained.await(LAST_OUTPUT.toMillis(), TimeUnit.MILLISECONDS)
          || (reads > 0 && reads == collector.reads())) {
        return true;
      }
    }
    return false;
  }

  private static CountDownLatch collect(Process process, OutputCollector collector) {
    CountDownLatch drained = new CountDownLatch(1);
    READERS.execute(
        () -> {
          try (var in = process.getInputStream()) {
            process.getOutputStream().close();
            collector.drain(in);
          } catch (IOException e) {
            // The pipe was closed under the reader; what was read until then stands.
          } finally {
            drained.countDown();
          }
        });
    return drained;
  }
}
