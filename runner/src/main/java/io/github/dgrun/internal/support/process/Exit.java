package io.github.dgrun.internal.support.process;

import java.time.Duration;

/** How a process ended. */
public sealed interface Exit {
  /** What a status comes from. Only a test that asks has it found out. */
  enum Cause {
    UNKNOWN,
    EXIT,
    SIGNAL,
    EXCEPTION
  }

  /**
   * It ended by itself. As in a shell, 128 + N stands for signal N.
   *
   * @param name the signal's, or the exception's class; otherwise empty
   */
  record Status(int code, Cause cause, String name) implements Exit {
    public Status(int code) {
      this(code, Cause.UNKNOWN, "");
    }

    public boolean signalled() {
      return code > 128 && code <= 128 + 64;
    }

    /** Whether SIGKILL or SIGTERM ended it, which come from outside. */
    public boolean killed() {
      return code == 128 + 9 || code == 128 + 15;
    }
  }

  /** It was stopped at its time limit. */
  record TimedOut(Duration limit) implements Exit {}

  /** It could not be started, or its end was not seen: this says nothing about the program. */
  record Lost(String cause) implements Exit {}

  default boolean succeeded() {
    return this instanceof Status status && status.code() == 0;
  }

  /** A predicate for the program, such as "exited with status 1". */
  default String describe() {
    if (this instanceof TimedOut timedOut) {
      return "timed out after " + timedOut.limit().toSeconds() + " s";
    } else if (this instanceof Lost lost) {
      return "could not be run: " + lost.cause();
    }
    Status status = (Status) this;
    return switch (status.cause()) {
      case EXIT -> "exited with status " + status.code();
      case SIGNAL -> "was ended by " + status.name();
      case EXCEPTION -> "threw " + status.name();
      case UNKNOWN -> describe(status);
    };
  }

  private static String describe(Status status) {
    String signal =
        switch (status.code() - 128) {
          case 4 -> " (SIGILL)";
          case 6 -> " (SIGABRT)";
          case 8 -> " (SIGFPE)";
          case 9 -> " (SIGKILL)";
          case 11 -> " (SIGSEGV)";
          case 13 -> " (SIGPIPE)";
          case 15 -> " (SIGTERM)";
          default -> "";
        };
    return "exited with status " + status.code() + signal;
  }
}
