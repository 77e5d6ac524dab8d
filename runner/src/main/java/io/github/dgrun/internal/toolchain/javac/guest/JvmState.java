package io.github.dgrun.internal.toolchain.javac.guest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.IntSupplier;

/** What foreign code could leave changed in this JVM. */
final class JvmState {
  private final IntSupplier liveThreads;
  private final List<Object> before;

  JvmState() {
    this(JvmState::threads);
  }

  /** For code of which only some threads count. */
  JvmState(IntSupplier liveThreads) {
    this.liveThreads = liveThreads;
    before = now();
  }

  /** Whether all is as it was when this object was made. */
  boolean isUnchanged() {
    return before.equals(now());
  }

  private List<Object> now() {
    // This comes first because it sets a property when it is first called.
    String zone = TimeZone.getDefault().getID();
    Map<Object, Object> properties = new HashMap<>(System.getProperties());
    return Arrays.asList(
        zone,
        properties,
        Locale.getDefault(),
        Locale.getDefault(Locale.Category.DISPLAY),
        Locale.getDefault(Locale.Category.FORMAT),
        System.in,
        System.out,
        System.err,
        System.out.checkError(),
        System.err.checkError(),
        Thread.getDefaultUncaughtExceptionHandler(),
        liveThreads.getAsInt());
  }

  /** How many threads are alive, in any group. */
  static int threads() {
    return Thread.currentThread().getThreadGroup().getParent().activeCount();
  }
}
