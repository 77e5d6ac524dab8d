package io.github.dgrun.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.platform.LinuxProcess;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/** One launcher's run in the {@link Daemon}, on a thread of its own. */
final class Call {
  private static final long SUSPENDED_LOOK_MILLIS = 100;

  /** A fork of the launcher, which holds the pipe for the output until it is killed. */
  private final LinuxProcess caller;

  private final LinuxProcess launcher;
  private final int argumentCount;
  private final boolean isTerminal;

  /** Gets the exit status, and then what goes to standard error. */
  private final Path answer;

  /** The launcher makes this when it gets a signal. */
  private final Path stop;

  private final Thread thread = new Thread(this::run, "dgrun-call");
  private volatile boolean answered;
  private boolean cutShort;

  /** Starts the run. */
  Call(String request, Path folder) {
    String[] words = request.split(" ", -1);
    caller = new LinuxProcess(Long.parseLong(words[0]));
    launcher = new LinuxProcess(Long.parseLong(words[1]));
    argumentCount = Integer.parseInt(words[2]);
    isTerminal = Boolean.parseBoolean(words[3]);
    answer = folder.resolve("answer." + launcher.id());
    stop = folder.resolve("answer." + launcher.id() + ".stop");
    thread.start();
  }

  private void run() {
    Optional<ProcessHandle> waiting = ProcessHandle.of(caller.id());
    try (OutputStream out = new FileOutputStream(caller.descriptor(6).toFile())) {
      String[] arguments = arguments();
      ByteArrayOutputStream err = new ByteArrayOutputStream();
      Terminal terminal = Terminal.of(out, err, isTerminal).heldBy(this::waitWhileSuspended);
      write("begun\n");
      int status = Main.run(terminal, arguments);
      terminal.out().flush();
      terminal.err().flush();
      answered = true;
      write(status + "\n" + err.toString(UTF_8));
    } catch (IOException e) {
      // The launcher finds no status, and does the run itself unless it has begun.
    } finally {
      waiting.ifPresent(ProcessHandle::destroyForcibly);
    }
  }

  /** The launcher's own come last among the words that its shell was started with. */
  private String[] arguments() throws IOException {
    List<String> words = caller.words();
    if (words.size() <= argumentCount) {
      throw new IOException("the launcher has ended");
    }
    return words.subList(words.size() - argumentCount, words.size()).toArray(String[]::new);
  }

  private void write(String text) throws IOException {
    try (OutputStream file = new FileOutputStream(answer.toFile())) {
      file.write(text.getBytes(UTF_8));
    }
  }

  /** Ends the run if the launcher is gone or wants that. True once both have ended. */
  boolean lookAfter() {
    boolean gone = launcher.hasEnded();
    if (!cutShort && !answered && (gone || Files.exists(stop))) {
      cutShort = true;
      thread.interrupt();
    }
    return gone && !thread.isAlive();
  }

  void close() {
    Stream.of(answer, stop).forEach(Disk::deleteFile);
  }

  boolean isCutShort() {
    return cutShort;
  }

  private void waitWhileSuspended() {
    try {
      while (launcher.isSuspended()) {
        Thread.sleep(SUSPENDED_LOOK_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }
}
