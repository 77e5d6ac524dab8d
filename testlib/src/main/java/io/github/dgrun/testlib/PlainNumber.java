package io.github.dgrun.testlib;

/**
 * A {@link Number} that is no JDK type, for code that might handle only those it knows.
 *
 * <pre>{@code
 * verify(NumberFormat.getInstance(Locale.US).format(PlainNumber.of(1234)).equals("1,234"));
 * }</pre>
 *
 * <p>It has only what {@code Number} promises: it equals nothing but itself, is not comparable, and
 * its {@code toString} cannot be parsed as a number.
 */
public final class PlainNumber extends Number {
  private static final long serialVersionUID = 1;

  /** The boxed value that does the conversions. */
  private final Number value;

  private PlainNumber(Number value) {
    this.value = value;
  }

  /** A number that converts as a {@code long} does. */
  public static PlainNumber of(long value) {
    return new PlainNumber(value);
  }

  /** A number that converts as a {@code double} does. */
  public static PlainNumber of(double value) {
    return new PlainNumber(value);
  }

  @Override
  public int intValue() {
    return value.intValue();
  }

  @Override
  public long longValue() {
    return value.longValue();
  }

  @Override
  public float floatValue() {
    return value.floatValue();
  }

  @Override
  public double doubleValue() {
    return value.doubleValue();
  }

  @Override
  public String toString() {
    return "PlainNumber[" + value + "]";
  }
}
