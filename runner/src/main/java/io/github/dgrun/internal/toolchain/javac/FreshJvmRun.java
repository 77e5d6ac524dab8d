package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.testlib.internal.TestMain;
import java.util.List;
import java.util.stream.Collectors;

/** A JVM that has ended, and the notes that {@link TestMain} made in it. */
record FreshJvmRun(Finished process, List<String> notes) {
  private static final int LINES_OF_CAUSE = 3;

  /** The run. It is lost if the JVM never reached the test, and has failed if any thread threw. */
  Finished outcome() {
    if (process.exit() instanceof Exit.Status status) {
      if (!notes.contains(TestMain.REACHED)) {
        return notReached();
      } else if (notes.contains(TestMain.UNCAUGHT)
          && (status.succeeded() || status.code() == TestMain.SKIPPED)) {
        return process.withExit(new Exit.Status(1));
      }
    }
    return process;
  }

  /** For a test that is to fail: missing code or a JVM that hangs at its start is lost too. */
  Finished ownOutcome() {
    if (process.exit() instanceof Exit.TimedOut && !notes.contains(TestMain.REACHED)) {
      return notReached();
    }
    return notes.stream()
        .filter(note -> note.startsWith(TestMain.NOT_LOADED))
        .findFirst()
        .map(note -> process.withExit(new Exit.Lost("code that it needs was " + note)))
        .orElseGet(this::outcome);
  }

  /** A run of this JVM, with what its status comes from as far as the notes tell. */
  Finished withCause(Finished run) {
    if (!(run.exit() instanceof Exit.Status status)) {
      return run;
    } else if (notes.contains(TestMain.UNCAUGHT)) {
      String classes =
          notes.stream()
              .filter(note -> note.startsWith(TestMain.THREW))
              .map(note -> note.substring(TestMain.THREW.length()))
              .distinct()
              .collect(Collectors.joining(" and "));
      return run.withExit(new Exit.Status(status.code(), Exit.Cause.EXCEPTION, classes));
    }
    return notes.contains(TestMain.SHUTDOWN)
        ? run.withExit(new Exit.Status(status.code(), Exit.Cause.EXIT, ""))
        : run;
  }

  private Finished notReached() {
    String said =
        process.text().lines().limit(LINES_OF_CAUSE).collect(Collectors.joining("; ")).strip();
    String cause = "the JVM " + process.exit().describe() + " before it reached the test";
    return process.withExit(new Exit.Lost(said.isEmpty() ? cause : cause + ": " + said));
  }
}
