package io.github.dgrun.testlib;

/**
 * Ends a dgrun test as UNSUPPORTED when it leaves {@code main}; the message is the reason. Call
 * {@link Skip} rather than throwing it, so that the same code also skips under JUnit.
 */
public final class SkippedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the reason that reports show. */
  public SkippedException(String reason) {
    super(reason);
  }
}
