package io.github.dgrun.internal.support.process;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Prevents "Text file busy". Linux runs no file that is open for writing, and a child that is being
 * started holds a copy of every file that the JVM has open, perhaps a program that another thread
 * has just written. So a start waits for those that began before it. A lock would do too, but would
 * allow only one start at a time.
 */
final class StartBarrier {
  private static final Queue<CompletableFuture<Void>> UNDER_WAY = new ConcurrentLinkedQueue<>();

  private StartBarrier() {}

  static Process start(ProcessBuilder builder) throws IOException {
    List.copyOf(UNDER_WAY).forEach(CompletableFuture::join);
    CompletableFuture<Void> over = new CompletableFuture<>();
    UNDER_WAY.add(over);
    try {
      return builder.start();
    } finally {
      over.complete(null);
      UNDER_WAY.removeIf(CompletableFuture::isDone);
    }
  }
}
