package io.github.dgrun.internal.run;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While open, holds up the JVM's end after Ctrl-C, so that its owner can leave things in order. */
public final class Shutdown implements AutoCloseable {
  private static final Duration TIME_TO_FINISH = Duration.ofSeconds(20);

  private final CountDownLatch asked = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook =
      new Thread(
          () -> {
            asked.countDown();
            await(closed, TIME_TO_FINISH);
          });

  public Shutdown() {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException e) {
      asked.countDown();
    }
  }

  /** Whether the JVM is ending. */
  public boolean isAsked() {
    return asked.getCount() == 0;
  }

  /**
   * Waits for a while.
   *
   * @throws CancellationException as soon as the JVM is ending, or the thread is interrupted
   */
  public void pause(Duration time) {
    if (await(asked, time)) {
      throw new CancellationException();
    }
  }

  private static boolean await(CountDownLatch latch, Duration time) {
    try {
      return latch.await(time.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      return true;
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is shutting down, and the hook was waiting for this.
    }
  }
}
