package io.github.dgrun.testlib;

import java.util.List;
import java.util.OptionalLong;

/**
 * Adds up allocated memory and hard page faults between each {@code start} and {@code stop}.
 *
 * <pre>{@code
 * ResourceCounter resources = new ResourceCounter();
 * resources.start();
 * List<String> copy = new ArrayList<>(list);
 * resources.stop();
 * OptionalLong bytes = resources.memoryBytes();
 * }</pre>
 *
 * <p>A counter is used from one thread, and read while it is stopped.
 */
public final class ResourceCounter {
  private final Meters meters =
      new Meters("ResourceCounter", List.of(ProcessUsage::hardPageFaults, Heap::allocatedSoFar));

  /** A stopped counter. */
  public ResourceCounter() {}

  /** Begins an interval. */
  public void start() {
    meters.start();
  }

  /** Ends the interval, and adds it to the totals. */
  public void stop() {
    meters.stop();
  }

  /** Forgets all intervals. */
  public void clear() {
    meters.clear();
  }

  /** The whole process's page faults that needed I/O; known on Linux. */
  public OptionalLong pageFaults() {
    return meters.total(0);
  }

  /** The heap that the counter's thread allocated, garbage included. */
  public OptionalLong memoryBytes() {
    return meters.total(1);
  }
}
