package io.github.dgrun.internal.support;

import java.util.OptionalInt;

/** One test cannot be judged, so it is UNRESOLVED. The other tests still run. */
public final class BadTestException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient OptionalInt line;

  public BadTestException(String cause) {
    this(OptionalInt.empty(), cause);
  }

  public BadTestException(int line, String cause) {
    this(OptionalInt.of(line), cause);
  }

  private BadTestException(OptionalInt line, String cause) {
    super(cause);
    this.line = line;
  }

  public OptionalInt line() {
    return line;
  }

  public String problem() {
    return String.valueOf(getMessage());
  }

  /** The same fault, placed at a line unless it has one. */
  public BadTestException at(int otherLine) {
    return line.isPresent() ? this : new BadTestException(otherLine, problem());
  }
}
