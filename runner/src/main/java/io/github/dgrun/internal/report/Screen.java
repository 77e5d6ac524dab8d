package io.github.dgrun.internal.report;

/** Where text for the user goes: a terminal, or Maven's log. */
public interface Screen {

  void info(String line);

  default void warning(String line) {
    info(line);
  }

  default void error(String line) {
    info(line);
  }

  /** A line for a program to read, before which nothing may stand. */
  default void bare(String line) {
    info(line);
  }

  /** Whether {@link #status} can rewrite a line in place. */
  default boolean isLive() {
    return false;
  }

  /** Shows a line until the next text of any kind; the empty line just removes it. */
  default void status(String line) {}

  /** Holds up the start of a test while the user has suspended the command, as with Ctrl-Z. */
  default void waitWhileSuspended() {}
}
