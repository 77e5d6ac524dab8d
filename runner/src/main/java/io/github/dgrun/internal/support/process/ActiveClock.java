package io.github.dgrun.internal.support.process;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The clock of every time limit. It stands still while dgrun is suspended, as by Ctrl-Z or a paused
 * container: it is read several times a second, so a long gap between two readings is a suspension.
 */
public final class ActiveClock {
  private static final long TICK_MILLIS = 100;
  private static final long LONGEST_GAP = Duration.ofMillis(500).toNanos();
  private static final ScheduledThreadPoolExecutor TIMER = startTimer();

  private static long lastReading = System.nanoTime();
  private static long active;

  private ActiveClock() {}

  @SuppressWarnings("FutureReturnValueIgnored") // It ticks for as long as dgrun runs.
  private static ScheduledThreadPoolExecutor startTimer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "dgrun-clock");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.scheduleWithFixedDelay(
        ActiveClock::nanoTime, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
    return timer;
  }

  /** As {@link System#nanoTime}, less the time spent suspended. */
  public static synchronized long nanoTime() {
    long now = System.nanoTime();
    active += Math.min(now - lastReading, LONGEST_GAP);
    lastReading = now;
    return active;
  }

  /** Completes a future with this value once the time has passed, unless it is complete by then. */
  static <T> CompletableFuture<T> completeAfter(
      Duration limit, CompletableFuture<T> future, T value) {
    checkAt(nanoTime() + TimeUnit.NANOSECONDS.convert(limit), future, value);
    return future;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // To cancel a check cannot fail.
  private static <T> void checkAt(long deadline, CompletableFuture<T> future, T value) {
    long left = deadline - nanoTime();
    if (left <= 0) {
      future.complete(value);
    } else {
      Future<?> check =
          TIMER.schedule(() -> checkAt(deadline, future, value), left, TimeUnit.NANOSECONDS);
      future.whenComplete((result, fault) -> check.cancel(false));
    }
  }
}
