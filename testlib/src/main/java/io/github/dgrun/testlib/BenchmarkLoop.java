package io.github.dgrun.testlib;

import com.sun.management.ThreadMXBean;
import java.lang.management.CompilationMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/**
 * Calls a piece of code in short batches, and keeps the best one: other processes only ever add to
 * a time. The mean shows a cost that comes more rarely. Two fixed pieces of work run between the
 * batches, and tell how fast the machine was. Baselines hold their times, so they must not change.
 */
final class BenchmarkLoop {
  private static final long BATCH_NANOS = 500_000;
  private static final int LEAST_BATCHES = 5;
  private static final int WAITING = 10;
  private static final int LONGEST_WARM_UP = 10;
  private static final int FILLER_BYTES = 64 << 10;

  // The JIT can neither hoist a call through a volatile out of the loop, nor drop its result.
  private volatile Callable<?> code;

  @SuppressWarnings("UnusedVariable")
  private volatile @Nullable Object sink;

  private volatile long chainState = 1;

  private final @Nullable ThreadMXBean allocations =
      Heap.allocatedSoFar().isPresent() ? (ThreadMXBean) ManagementFactory.getThreadMXBean() : null;
  private final Deflater deflater = new Deflater();
  private final byte[] letters = new byte[8 << 10];
  private final byte[] packed = new byte[2 * letters.length];
  private long operations = 1;
  private long real;
  private long cpu;
  private long allCpu;
  private long yardstick;
  private long chain;
  private long bytes;
  private int batches;

  BenchmarkLoop(Callable<?> code) {
    this.code = code;
    Random random = new Random(1);
    for (int i = 0; i < letters.length; i++) {
      letters[i] = (byte) random.nextInt(16);
    }
  }

  /** Warms up and then measures, each for at least this long, and returns the figures as words. */
  String measure(long nanos) throws Exception {
    try {
      warmUp(nanos);
      if (bytes > 0) {
        fillYoungHeap();
      }
      forget();
      long ended = ThreadUsage.ended().orElseThrow();
      // Time that other processes took does not count.
      while (batches < LEAST_BATCHES || batches * Math.max(real, BATCH_NANOS / 2) < nanos) {
        batch();
      }
      return figures(ThreadUsage.ended().orElseThrow() == ended);
    } finally {
      deflater.end();
    }
  }

  /** Goes on while the JIT is at work, and meanwhile finds how many calls make a batch. */
  private void warmUp(long nanos) throws Exception {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    boolean watched = jit != null && jit.isCompilationTimeMonitoringSupported();
    long warmed = 0;
    long quietSince = 0;
    long compiled = 0;
    do {
      forget();
      batch();
      // Code that mostly waits goes by its real time, and other code by what it was given of that.
      long spent = Math.max(1, Math.max(cpu, real / WAITING));
      operations = Math.max(1, Math.min(2 * operations, operations * BATCH_NANOS / spent));
      warmed += spent;
      if (watched && jit.getTotalCompilationTime() != compiled) {
        compiled = jit.getTotalCompilationTime();
        quietSince = warmed;
      }
    } while (warmed < nanos
        || (warmed - quietSince < nanos / 4 && warmed / LONGEST_WARM_UP < nanos));
  }

  /**
   * The first use of a page of the heap can cost more than the code that fills it. After a
   * collection the pages are used again, as in a program that has run for a while.
   */
  private void fillYoungHeap() {
    long before = collections();
    // Some collectors never collect.
    long room = Runtime.getRuntime().freeMemory() / 4 * 3;
    for (; room > 0 && collections() == before; room -= FILLER_BYTES) {
      sink = new byte[FILLER_BYTES];
    }
  }

  private static long collections() {
    long count = 0;
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      count += collector.getCollectionCount();
    }
    return count;
  }

  private void forget() {
    real = Long.MAX_VALUE;
    cpu = Long.MAX_VALUE;
    yardstick = Long.MAX_VALUE;
    chain = Long.MAX_VALUE;
    allCpu = 0;
    bytes = 0;
    batches = 0;
  }

  private void batch() throws Exception {
    long othersBefore = ThreadUsage.othersNanos();
    long cpuBefore = ThreadUsage.ownNanos();
    long bytesBefore = allocated();
    long realBefore = System.nanoTime();
    call(operations);
    real = Math.min(real, System.nanoTime() - realBefore);
    bytes += allocated() - bytesBefore;
    long own = ThreadUsage.ownNanos() - cpuBefore;
    long spent = own + ThreadUsage.othersNanos() - othersBefore;
    cpu = Math.min(cpu, spent);
    allCpu += spent;
    // The fixed work is so brief that some try goes uninterrupted.
    long first = System.nanoTime();
    deflater.reset();
    deflater.setInput(letters);
    deflater.finish();
    deflater.deflate(packed);
    long second = System.nanoTime();
    stepChain();
    chain = Math.min(chain, System.nanoTime() - second);
    yardstick = Math.min(yardstick, second - first);
    batches++;
  }

  private void call(long times) throws Exception {
    for (long i = 0; i < times; i++) {
      sink = code.call();
    }
  }

  private void stepChain() {
    long state = chainState;
    for (int i = 0; i < 30_000; i++) {
      state ^= state << 13;
      state ^= state >>> 7;
      state ^= state << 17;
    }
    chainState = state;
  }

  /** Asks the JVM directly: an optional that was made between two readings would be counted. */
  private long allocated() {
    return allocations == null ? 0 : allocations.getCurrentThreadAllocatedBytes();
  }

  /** A thread that ends takes its clock with it, and then only the real time is known. */
  private String figures(boolean noThreadEnded) {
    StringBuilder words = new StringBuilder("operations=").append(operations);
    words.append(" real_ns=").append(real);
    if (noThreadEnded && cpu > 0) {
      words.append(" user_ns=").append(cpu).append(" mean_ns=").append(allCpu / batches);
    }
    if (allocations != null) {
      words.append(" memory_bytes=").append(bytes / batches);
    }
    return words
        .append(" yardstick_ns=")
        .append(yardstick)
        .append(" chain_ns=")
        .append(chain)
        .toString();
  }
}
