package io.github.dgrun.testlib;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Measures how much heap a block allocates.
 *
 * <pre>{@code
 * List<String> list = new ArrayList<>(100);
 * Action refill = () -> { list.clear(); list.add("x"); };
 * refill.run(); // Loading classes allocates, so warm up first.
 * Heap.verifyAllocatesAtMost(0, refill);
 * }</pre>
 *
 * <p>The block runs once. The count is the JVM's own, for the calling thread, garbage included. A
 * JVM that keeps no such count skips the test. For a limit on live memory, see {@link ChildJvm}.
 */
public final class Heap {
  private static final @Nullable ThreadMXBean THREADS =
      ManagementFactory.getThreadMXBean() instanceof ThreadMXBean threads
              && threads.isThreadAllocatedMemorySupported()
          ? threads
          : null;

  private Heap() {}

  /** Runs the block and returns the bytes that it allocated. */
  public static long allocatedBy(Action block) {
    if (THREADS == null || allocatedSoFar().isEmpty()) {
      throw Skip.exception("this JVM does not count the bytes that this thread allocates");
    }
    // Nothing between the two readings may allocate or load a class, but the block.
    long before = THREADS.getCurrentThreadAllocatedBytes();
    try {
      block.run();
    } catch (Exception e) {
      throw Throwables.rethrow(e);
    }
    return THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  /** Runs the block, and fails if it allocated more than this many bytes. */
  public static void verifyAllocatesAtMost(long bytes, Action block) {
    Arguments.atLeast(0, bytes, "the limit");
    long allocated = allocatedBy(block);
    if (allocated > bytes) {
      throw new AssertionError(
          Callers.fileAndLine(Callers.frame())
              + ": the block allocated "
              + allocated
              + " bytes of heap, but at most "
              + bytes
              + " are allowed");
    }
  }

  static OptionalLong allocatedSoFar() {
    long bytes = THREADS == null ? -1 : THREADS.getCurrentThreadAllocatedBytes();
    return bytes < 0 ? OptionalLong.empty() : OptionalLong.of(bytes);
  }
}
