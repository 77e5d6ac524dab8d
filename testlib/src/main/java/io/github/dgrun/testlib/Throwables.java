package io.github.dgrun.testlib;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;

/** Lets a block's own exception reach the test framework unwrapped, checked or not. */
final class Throwables {
  private Throwables() {}

  static void run(Action action) {
    try {
      action.run();
    } catch (Exception e) {
      throw rethrow(e);
    }
  }

  /** Never returns; the result type lets a caller write {@code throw rethrow(e)}. */
  static RuntimeException rethrow(Throwable thrown) {
    return Throwables.<RuntimeException>throwAs(thrown);
  }

  @SuppressWarnings("unchecked") // The cast is erased, which is the point.
  private static <T extends Throwable> RuntimeException throwAs(Throwable thrown) throws T {
    throw (T) thrown;
  }

  /** Whether {@code wanted} is {@code thrown}, or is among its causes or suppressed exceptions. */
  static boolean carries(Throwable thrown, Throwable wanted) {
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Throwable> pending = new ArrayDeque<>(Collections.singleton(thrown));
    while (!pending.isEmpty()) {
      Throwable next = pending.pop();
      if (seen.add(next)) {
        Collections.addAll(pending, next.getSuppressed());
        Optional.ofNullable(next.getCause()).ifPresent(pending::add);
      }
    }
    return seen.contains(wanted);
  }
}
