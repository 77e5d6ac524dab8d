package io.github.dgrun.internal.model;

/**
 * Text that a suite's own Tcl writes between its results.
 *
 * @param results how many of the test's results come before it
 * @param steps how many of its steps do
 */
public record Remark(Place place, int results, int steps, String text) {
  /** Where it is written. All that the {@code .sum} file has is in the log too. */
  public enum Place {
    SUMMARY,
    LOG
  }

  Remark after(int moreResults, int moreSteps) {
    return new Remark(place, results + moreResults, steps + moreSteps, text);
  }
}
