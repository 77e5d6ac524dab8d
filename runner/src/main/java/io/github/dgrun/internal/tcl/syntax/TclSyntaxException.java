package io.github.dgrun.internal.tcl.syntax;

/** Text that is not a valid Tcl command, list or pattern. The message is the cause alone. */
public final class TclSyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public TclSyntaxException(String cause) {
    super(cause);
  }
}
