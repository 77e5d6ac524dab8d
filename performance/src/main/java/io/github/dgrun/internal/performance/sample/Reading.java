package io.github.dgrun.internal.performance.sample;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The value of a counter of the test's own. */
public record Reading(double value, String unit, Better better) {
  /** Which way is an improvement. */
  public enum Better {
    LOWER,
    HIGHER,
    /** It is shown, and not judged. */
    NEITHER;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Reading {
    if (!Double.isFinite(value) || (value < 0 && better != Better.NEITHER)) {
      throw new IllegalArgumentException("a counter must be finite and not negative");
    }
  }
}
