package io.github.dgrun.internal.abi.finding;

/**
 * Why a change is not the break that its rule says. The finding keeps its id, so a line that
 * accepts it still matches.
 */
public enum Caveat {
  EMPTY_VERSION(Severity.RISK),
  STANDARD_INSTANTIATION(Severity.RISK),
  IN_NEEDED_LIBRARY(Severity.RISK),
  STILL_CATCHABLE(Severity.RISK),
  WRITTEN_AS_ANOTHER(Severity.RISK),
  ON_CLASS_PATH(Severity.NOTE),
  SUPERTYPE_ABSENT(Severity.UNCHECKED);

  private final Severity severity;

  Caveat(Severity severity) {
    this.severity = severity;
  }

  Severity severity() {
    return severity;
  }
}
