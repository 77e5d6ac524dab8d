package io.github.dgrun.internal.toolchain.plan;

import io.github.dgrun.internal.model.Expect;

/**
 * The failures that a test allows itself as a whole, whichever of its checks they show in.
 *
 * @param retries how often it may be tried again
 */
public record Tolerance(Expect expect, int retries) {
  public static final Tolerance NONE = new Tolerance(Expect.PASS, 0);
}
