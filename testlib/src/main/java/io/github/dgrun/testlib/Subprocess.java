package io.github.dgrun.testlib;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Runs a program to its end. */
final class Subprocess {
  private static final int KEPT_BYTES = 1 << 20;
  private static final int SHOWN_CHARS = 2000;
  private static final Duration TOOL_TIMEOUT = Duration.ofMinutes(2);

  /** A process that the program left behind can hold its pipes open for ever. */
  private static final Duration DRAIN_TIMEOUT = Duration.ofSeconds(30);

  enum Echo {
    OUTPUT,
    NOTHING
  }

  /** The exit status, and the start of both output streams together. */
  record Result(int status, String output) {
    String outputForMessage() {
      return output.isBlank()
          ? ""
          : "; its output began:\n"
              + output.substring(0, Math.min(output.length(), SHOWN_CHARS)).strip();
    }
  }

  private Subprocess() {}

  /** Runs a small system tool. The result is empty if the tool cannot be started. */
  static Optional<Result> tool(List<String> command) {
    try {
      return Optional.of(run(new ProcessBuilder(command), TOOL_TIMEOUT, Echo.NOTHING));
    } catch (IOException absent) {
      return Optional.empty();
    }
  }

  static Result run(ProcessBuilder builder, Duration timeout, Echo echo) throws IOException {
    Process process = builder.start();
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    try {
      process.getOutputStream().close();
      // Not inherited: System.out may have been replaced, and Surefire talks over the real one.
      OutputStream nowhere = OutputStream.nullOutputStream();
      List<Thread> pumps =
          List.of(
              pump(process.getInputStream(), echo == Echo.OUTPUT ? System.out : nowhere, kept),
              pump(process.getErrorStream(), echo == Echo.OUTPUT ? System.err : nowhere, kept));
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        throw new AssertionError(
            builder.command().get(0)
                + " was killed after running for "
                + timeout.toMillis()
                + " ms");
      }
      for (Thread pump : pumps) {
        pump.join(DRAIN_TIMEOUT.toMillis());
      }
      return new Result(process.exitValue(), kept.toString(nativeCharset()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("interrupted while waiting for " + builder.command().get(0), e);
    } finally {
      if (process.isAlive()) {
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
      }
    }
  }

  static Charset nativeCharset() {
    return Charset.forName(System.getProperty("native.encoding", "UTF-8"));
  }

  private static Thread pump(InputStream from, OutputStream to, ByteArrayOutputStream kept) {
    Thread thread =
        new Thread(
            () -> {
              byte[] buffer = new byte[8192];
              try (from) {
                for (int count = from.read(buffer); count >= 0; count = from.read(buffer)) {
                  to.write(buffer, 0, count);
                  if (kept.size() < KEPT_BYTES) {
                    kept.write(buffer, 0, count);
                  }
                }
                to.flush();
              } catch (IOException closed) {
                // Killing the process closes its pipes, and the kill is what gets reported.
              }
            },
            "testlib-output");
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
