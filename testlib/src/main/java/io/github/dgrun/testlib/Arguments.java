package io.github.dgrun.testlib;

/** Checks of arguments. */
final class Arguments {
  private Arguments() {}

  static long atLeast(long minimum, long value, String name) {
    if (value < minimum) {
      throw new IllegalArgumentException(
          name + " must be at least " + minimum + ", but is " + value);
    }
    return value;
  }
}
