package io.github.dgrun.testlib;

import java.io.IOException;

/**
 * The failure that a test asked for. Its message names the point, such as {@code COMPARE #2 at
 * java.util.TreeMap.put(TreeMap.java:814)}. Streams throw an {@link IOException} caused by it.
 */
public final class InjectedFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  InjectedFailure(String point) {
    super(point + " at " + Callers.place());
  }
}
