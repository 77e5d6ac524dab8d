package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.testlib.internal.TestMain;
import java.util.List;
import java.util.stream.Collectors;

/** A JVM that has ended, and the notes that {@link TestMain} made in it. */
record FreshJvmRun(Finished process, List<String> notes) {
  private static final int LINES_OF_CAUSE = 3;

  /** The run, which counts only if it reached the test, and fails if any thread did. */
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

  /** As {@link #outcome}, where a failure that is not the test's own would pass for one. */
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

  private Finished notReached() {
    String said =
        process.text().lines().limit(LINES_OF_CAUSE).collect(Collectors.joining("; ")).strip();
    return process.withExit(
        new Exit.Lost(
            "the JVM "
                + process.exit().describe()
                + " before it reached the test"
                + (said.isEmpty() ? "" : ": " + said)));
  }
}
