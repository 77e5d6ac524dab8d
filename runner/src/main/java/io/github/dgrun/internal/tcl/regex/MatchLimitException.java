package io.github.dgrun.internal.tcl.regex;

/** A match was given up at a limit, so it is not known whether the pattern matches. */
public final class MatchLimitException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public MatchLimitException(String cause) {
    super(cause);
  }
}
