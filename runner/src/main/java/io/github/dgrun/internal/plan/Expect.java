package io.github.dgrun.internal.plan;

/** Whether a check is known to fail. */
public enum Expect {
  PASS,
  FAIL
}
