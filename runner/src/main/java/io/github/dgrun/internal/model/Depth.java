package io.github.dgrun.internal.model;

/** How far tests may be taken. */
public enum Depth {
  AS_WRITTEN,
  COMPILE_ONLY
}
