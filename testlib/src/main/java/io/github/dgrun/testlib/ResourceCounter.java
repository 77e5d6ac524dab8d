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
public final class ResourceCounter extends IntervalCounter {
  /** A stopped counter. */
  public ResourceCounter() {
    super("ResourceCounter", List.of(ProcessUsage::hardPageFaults, Heap::allocatedSoFar));
  }

  /** The whole process's page faults that needed I/O; known on Linux. */
  public OptionalLong pageFaults() {
    return total(0);
  }

  /** The heap that the counter's thread allocated, garbage included. */
  public OptionalLong memoryBytes() {
    return total(1);
  }
}
