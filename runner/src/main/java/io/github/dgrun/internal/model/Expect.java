package io.github.dgrun.internal.model;

/** Whether a check is known to fail. */
public enum Expect {
  PASS,
  FAIL
}
