package io.github.dgrun.testlib;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Adds up how far some gauges rise between each start and stop. */
abstract class IntervalCounter {
  private final String owner;
  private final List<Supplier<OptionalLong>> gauges;
  private final OptionalLong[] atStart;
  private final OptionalLong[] totals;
  private @Nullable Thread runningOn;
  private boolean measured;

  /**
   * The last gauge is read last at a start and first at a stop, so the others do not disturb it.
   */
  IntervalCounter(String owner, List<Supplier<OptionalLong>> gauges) {
    this.owner = owner;
    this.gauges = gauges;
    atStart = new OptionalLong[gauges.size()];
    totals = new OptionalLong[gauges.size()];
    Arrays.fill(totals, OptionalLong.of(0));
  }

  /** Forgets all intervals. */
  public void clear() {
    Arrays.fill(totals, OptionalLong.of(0));
    runningOn = null;
    measured = false;
  }

  /** Begins an interval. */
  public void start() {
    if (runningOn != null) {
      throw new IllegalStateException("the " + owner + " is already running");
    }
    runningOn = Thread.currentThread();
    for (int i = 0; i < atStart.length; i++) {
      atStart[i] = gauges.get(i).get();
    }
  }

  /** Ends the interval, and adds it to the totals. */
  public void stop() {
    if (!Thread.currentThread().equals(runningOn)) {
      throw new IllegalStateException("the " + owner + " was not started on this thread");
    }
    for (int i = totals.length - 1; i >= 0; i--) {
      OptionalLong now = gauges.get(i).get();
      totals[i] =
          now.isPresent() && atStart[i].isPresent() && totals[i].isPresent()
              ? OptionalLong.of(totals[i].getAsLong() + now.getAsLong() - atStart[i].getAsLong())
              : OptionalLong.empty();
    }
    runningOn = null;
    measured = true;
  }

  OptionalLong total(int gauge) {
    // A zero from a counter that never ran would look like a very fast test.
    if (runningOn != null || !measured) {
      throw new IllegalStateException(
          "the " + owner + " must be started and stopped before it is read");
    }
    return totals[gauge];
  }
}
