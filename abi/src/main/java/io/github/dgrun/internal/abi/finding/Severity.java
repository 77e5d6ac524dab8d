package io.github.dgrun.internal.abi.finding;

/** What a change does to programs built against the baseline. */
public enum Severity {
  /** They no longer load or link, or compile if that was asked for. */
  BREAK,
  /** A check that was asked for could not be made, so nobody knows. */
  UNCHECKED,
  /** They still link, but may misbehave or no longer compile. */
  RISK,
  /** Nothing, but programs that use it need the new library. */
  ADDITION,
  /** Nothing. */
  NOTE
}
