package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.CannotRunException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Does jobs on several threads, starting them in order, while the session's thread reports. */
public record Workers(Session session, int count) {
  private static final Duration TIME_TO_STOP = Duration.ofSeconds(5);

  /** As many as the user asks for, or one for each core. */
  public Workers(Session session, Settings settings) {
    this(session, settings.find(Schema.JOBS).orElse(Runtime.getRuntime().availableProcessors()));
  }

  /** The function's value for each item, in the items' order. */
  public <T, R> List<R> map(List<T> items, Function<T, R> function) {
    Map<Integer, R> values = new ConcurrentHashMap<>();
    forEach(
        IntStream.range(0, items.size()).boxed().toList(),
        index -> values.put(index, function.apply(items.get(index))));
    return IntStream.range(0, items.size())
        .mapToObj(index -> Objects.requireNonNull(values.get(index)))
        .toList();
  }

  /** Returns when every job is done. The first job to throw stops the others, and the run. */
  public <T> void forEach(List<T> jobs, Consumer<T> work) {
    Queue<T> waiting = new ConcurrentLinkedQueue<>(jobs);
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    int size = Math.min(count, jobs.size());
    CountDownLatch ended = new CountDownLatch(size);
    Runnable worker =
        () -> {
          try {
            for (T job; (job = waiting.poll()) != null; ) {
              work.accept(job);
            }
          } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          } finally {
            ended.countDown();
            session.wake();
          }
        };
    List<Thread> threads =
        IntStream.range(0, size)
            .mapToObj(index -> new Thread(worker, "dgrun-worker-" + index))
            .toList();
    for (Thread thread : threads) {
      thread.setDaemon(true);
      thread.start();
    }
    try {
      while (ended.getCount() > 0 && failure.get() == null) {
        session.pump();
      }
    } finally {
      waiting.clear();
      threads.forEach(Thread::interrupt);
      await(ended);
    }
    session.drain();
    Throwable thrown = failure.get();
    if (thrown instanceof CannotRunException || thrown instanceof CancellationException) {
      throw (RuntimeException) thrown;
    } else if (thrown != null) {
      throw new CannotRunException(Faults.describe(thrown), thrown);
    }
  }

  private static void await(CountDownLatch ended) {
    try {
      ended.await(TIME_TO_STOP.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
