package io.github.dgrun.internal.model;

/** What to do where DejaGnu lets a test pass that checks less than its author meant. */
public enum Strictness {
  STRICT,
  DEJAGNU
}
