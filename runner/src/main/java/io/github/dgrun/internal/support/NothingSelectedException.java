package io.github.dgrun.internal.support;

/** The user's choice of tests holds none of this suite's. In a reactor, another module may. */
public final class NothingSelectedException extends CannotRunException {
  private static final long serialVersionUID = 1L;

  public NothingSelectedException(String message) {
    super(message);
  }
}
