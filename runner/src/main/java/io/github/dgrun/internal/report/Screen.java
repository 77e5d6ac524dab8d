package io.github.dgrun.internal.report;

import java.util.function.Consumer;

/** Where text for the user goes: a terminal, or Maven's log. */
public interface Screen {
  /** A screen that hands on every line, whatever its kind. */
  static Screen of(Consumer<String> lines) {
    return lines::accept;
  }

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
}
