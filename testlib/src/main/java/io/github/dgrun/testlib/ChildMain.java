package io.github.dgrun.testlib;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The main class of a {@link ChildJvm}. */
final class ChildMain {
  /** Freed when the code ends, so that there is room to report a heap that stays full. */
  @SuppressWarnings("UnusedVariable")
  private static volatile byte @Nullable [] reserve;

  private ChildMain() {}

  public static void main(String[] arguments) throws IOException {
    ProcessHandle.current().parent().ifPresent(ChildMain::haltAfter);
    ChildFiles files = new ChildFiles(Path.of(arguments[0]));
    files.writeOutcome(run(files));
    System.out.flush();
    System.err.flush();
    // Threads that the code left running must not keep the test waiting.
    System.exit(0);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Halting has no result.
  private static void haltAfter(ProcessHandle parent) {
    parent.onExit().thenRun(() -> Runtime.getRuntime().halt(1));
  }

  private static ChildOutcome run(ChildFiles files) throws IOException {
    ChildJvm.Code code;
    try {
      code = files.readCode();
    } catch (ClassNotFoundException e) {
      return new ChildOutcome.ClassMissing(String.valueOf(e.getMessage()));
    }
    try {
      reserve = new byte[512 * 1024];
      try {
        code.run();
      } finally {
        reserve = null;
      }
      return new ChildOutcome.Returned();
    } catch (Throwable thrown) {
      return Skip.isSkip(thrown)
          ? new ChildOutcome.Skipped(String.valueOf(thrown.getMessage()))
          : new ChildOutcome.Threw(thrown);
    }
  }
}
