package io.github.dgrun.internal.support.process;

import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.platform.CommandLines;
import io.github.dgrun.internal.support.platform.ProcessTree;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.exec.CommandLine;
import org.apache.commons.exec.DefaultExecutor;
import org.apache.commons.exec.ExecuteStreamHandler;

/** One command, which Commons Exec runs as a {@link ProcessGroup}. */
final class ChildProcess extends DefaultExecutor {
  enum Kind {
    /** Trusted to wait for its own children, unless it crashes. */
    TOOL,
    /** Whatever it leaves behind is stopped and counted. */
    PROGRAM,
    /** Keeps its input open, and has no time limit. */
    RESIDENT,
    /** A tool that may run while the JVM shuts down. */
    CLEAN_UP
  }

  private static final Pattern SETSID_ERROR = Pattern.compile("setsid: (.*)\n");

  private static final Executor THREADS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "dgrun-process");
            thread.setDaemon(true);
            return thread;
          });

  private final List<String> starter;
  private final Command command;
  private final Kind kind;
  private final Streams streams;

  /** Completed as soon as the process has started, or has failed to. */
  private final CompletableFuture<Optional<ProcessGroup>> group = new CompletableFuture<>();

  /** Completed at the time limit, or when the process ends before that. */
  private final CompletableFuture<Boolean> timedOut = new CompletableFuture<>();

  private final long startTime = System.nanoTime();
  private Duration elapsed = Duration.ZERO;
  private int strays;
  private LongConsumer atTimeLimit = id -> {};

  /** Starts nothing yet. Standard output and standard error both go to the sink, in order. */
  ChildProcess(Command command, Kind kind, Consumer<byte[]> sink) {
    this(
        command,
        kind,
        sink,
        Lists.concat(
            command.trace() == null ? List.of() : Tracer.words(command.trace()), Starter.words()));
  }

  @SuppressWarnings("deprecation") // The builder that replaces the constructor makes no subclass.
  ChildProcess(Command command, Kind kind, Consumer<byte[]> sink, List<String> starter) {
    this.command = command;
    this.kind = kind;
    this.starter = starter;
    streams = new Streams(sink);
  }

  /**
   * Runs the command on another thread, because {@code execute} swallows the interrupts of its own.
   *
   * @param output asked for what the sink was given, once the process has ended
   */
  CompletableFuture<Finished> start(Supplier<Output> output) {
    return CompletableFuture.supplyAsync(() -> run(output), THREADS);
  }

  private Finished run(Supplier<Output> collected) {
    setStreamHandler(streams);
    setExitValues(null);
    setProcessDestroyer(kind == Kind.CLEAN_UP ? null : ShutdownDestroyer.INSTANCE);
    try {
      setWorkingDirectory(command.folder().toFile());
      execute(new CommandLine("unused"), command.environment());
    } catch (IOException | IllegalArgumentException e) {
      // After a start, this only says that input was left unread.
      if (!group.isDone()) {
        Exit lost = new Exit.Lost(String.valueOf(e.getMessage()));
        return new Finished(command, lost, Output.EMPTY, Duration.ZERO, 0);
      }
    } finally {
      group.complete(Optional.empty());
    }
    Output output = collected.get();
    Output kept = streams.complete ? output : new Output(output.excerpt(), false);
    return new Finished(command, exit(output), kept, elapsed, strays);
  }

  @Override
  protected Process launch(CommandLine unused, Map<String, String> changes, Path folder)
      throws IOException {
    // The arguments stay out of the CommandLine, which trims them even when told not to quote.
    ProcessBuilder builder =
        new ProcessBuilder(Lists.concat(starter, command.arguments()))
            .directory(folder.toFile())
            .redirectErrorStream(true);
    if (command.input() != null) {
      builder.redirectInput(command.input().toFile());
    }
    Map<String, String> environment = builder.environment();
    changes.forEach(
        (name, value) ->
            environment.compute(name, (key, old) -> value.equals(Command.UNSET) ? null : value));
    // setsid would tell of a missing program less clearly, and only after a start.
    String program = command.arguments().get(0);
    Path file =
        Programs.find(program, folder, Programs.searchPath(command))
            .orElseThrow(() -> new IOException(program + " was not found, or is not executable"));
    if (starter.isEmpty()) {
      builder.command(CommandLines.starting(file.toString(), command.arguments()));
    }
    ProcessTree tree =
        starter.isEmpty() ? ProcessTree.of(environment, this::ps) : ProcessTree.ofSession();
    ProcessGroup started = new ProcessGroup(StartBarrier.start(builder), tree);
    group.complete(Optional.of(started));
    if (kind != Kind.RESIDENT) {
      watch(started);
    }
    return started;
  }

  /** It is a clean-up itself, and so none is made after it. */
  private String ps(List<String> arguments) {
    String ps = Programs.find("ps").map(Path::toString).orElse("/bin/ps");
    return kind == Kind.CLEAN_UP
        ? ""
        : Processes.uninterrupted(Command.of(Lists.concat(List.of(ps), arguments))).text();
  }

  /** The watchdog of Commons Exec would count the time for which dgrun is suspended. */
  @SuppressWarnings("FutureReturnValueIgnored") // The process's end is waited for elsewhere.
  private void watch(ProcessGroup started) {
    ActiveClock.completeAfter(command.timeout(), timedOut, true)
        .thenAccept(
            late -> {
              if (late) {
                THREADS.execute(() -> stopAtTimeLimit(started));
              }
            });
  }

  private void stopAtTimeLimit(ProcessGroup started) {
    try {
      atTimeLimit.accept(started.pid());
    } finally {
      started.destroy();
    }
  }

  /** Before the start: what is given the process's id at the time limit, while it still runs. */
  void onTimeLimit(LongConsumer look) {
    atTimeLimit = look;
  }

  Optional<Long> id() {
    return group.join().map(Process::pid);
  }

  private Exit exit(Output output) {
    if (timedOut.getNow(false)) {
      return new Exit.TimedOut(command.timeout());
    }
    int status = group.join().orElseThrow().exitValue();
    // If the system refuses the program, the status and the output are those of setsid.
    Matcher error = SETSID_ERROR.matcher(output.text());
    return status != 0 && error.matches() && error.group(1).contains(command.arguments().get(0))
        ? new Exit.Lost(error.group(1))
        : new Exit.Status(status);
  }

  /** Waits for a result. If the thread is interrupted or the JVM is ending, there is none. */
  <T> T await(Future<T> result) {
    try {
      T value = result.get();
      if (!ShutdownDestroyer.INSTANCE.isShuttingDown()) {
        return value;
      }
    } catch (InterruptedException e) {
      destroy();
      Thread.currentThread().interrupt();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
    throw new CancellationException();
  }

  OutputStream input() {
    return group.join().map(Process::getOutputStream).orElseGet(OutputStream::nullOutputStream);
  }

  boolean isAlive() {
    return group.join().filter(Process::isAlive).isPresent();
  }

  void destroy() {
    group.join().ifPresent(Process::destroy);
  }

  /** Unlike the handler in Commons Exec, this outlasts a detached child that holds the pipe. */
  private final class Streams implements ExecuteStreamHandler {
    private static final Duration QUIET = Duration.ofSeconds(2);
    private static final int MAX_WAITS = 5;

    /** A child that is on its way out may still have to write a profile or its coverage. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    private final Consumer<byte[]> sink;
    private final AtomicLong readsBegun = new AtomicLong();
    private CompletableFuture<Void> reading = new CompletableFuture<>();
    private boolean complete;

    Streams(Consumer<byte[]> sink) {
      this.sink = sink;
    }

    @Override
    public void setProcessInputStream(OutputStream input) throws IOException {
      if (kind != Kind.RESIDENT) {
        input.close();
      }
    }

    @Override
    public void setProcessOutputStream(InputStream output) {
      reading = CompletableFuture.runAsync(() -> read(output), THREADS);
    }

    @Override
    public void setProcessErrorStream(InputStream joinedToOutput) {}

    @Override
    public void start() {}

    private void read(InputStream output) {
      byte[] buffer = new byte[OutputCollector.CHUNK_SIZE];
      readsBegun.incrementAndGet();
      try {
        for (int size; (size = output.read(buffer)) >= 0; readsBegun.incrementAndGet()) {
          sink.accept(Arrays.copyOf(buffer, size));
        }
      } catch (IOException e) {
        // The pipe was closed under the reader; what was read until then stands.
      }
    }

    /** Called when the process has ended. Waits until the pipe is closed or has gone quiet. */
    @Override
    public void stop() {
      timedOut.complete(false);
      elapsed = Duration.ofNanos(System.nanoTime() - startTime);
      ProcessGroup ended = group.join().orElseThrow();
      // Strays hold the pipe, so they go first. The search is too slow to make for every tool.
      if (kind == Kind.PROGRAM || kind == Kind.RESIDENT || ended.exitValue() > 1) {
        strays = kind == Kind.PROGRAM ? ended.killAfter(GRACE) : ended.kill();
      }
      for (int waits = 0; waits < MAX_WAITS && !complete; waits++) {
        long before = readsBegun.get();
        ActiveClock.completeAfter(QUIET, reading.thenApply(end -> true), false).join();
        complete = reading.isDone() || (before > 0 && before == readsBegun.get());
      }
    }
  }
}
