package io.github.dgrun.internal.engine;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While open, holds up the JVM's end after Ctrl-C, so that its owner can leave things in order. */
public final class Shutdown implements AutoCloseable {
  private static final Duration TIME_TO_FINISH = Duration.ofSeconds(20);
  private static final Duration TIME_FOR_LAST_MESSAGE = Duration.ofSeconds(1);

  private final Thread owner = Thread.currentThread();
  private final CountDownLatch asked = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::holdUp);

  public Shutdown() {
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException e) {
      asked.countDown();
    }
  }

  /**
   * Ends the JVM with this status, or returns if a signal is ending it already. An exit at that
   * time would race with the signal's for the status.
   */
  public static void exit(int status) {
    try {
      Runtime.getRuntime().removeShutdownHook(new Thread());
    } catch (IllegalStateException e) {
      return;
    }
    System.exit(status);
  }

  private void holdUp() {
    asked.countDown();
    await(closed, TIME_TO_FINISH);
    try {
      // The front end has yet to say how the run ended.
      owner.join(TIME_FOR_LAST_MESSAGE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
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
