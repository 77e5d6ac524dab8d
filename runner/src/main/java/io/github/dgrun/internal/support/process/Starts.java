package io.github.dgrun.internal.support.process;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Starts processes so that a program that was just written can be run. A child holds all of the
 * JVM's open files until its start is over, and Linux runs no file that is open for writing ("Text
 * file busy"). So each start waits for those already under way; a lock would also make the waiting
 * ones queue, which would slow a run on many cores.
 */
final class Starts {
  private static final Queue<CompletableFuture<Void>> UNDER_WAY = new ConcurrentLinkedQueue<>();

  private Starts() {}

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
