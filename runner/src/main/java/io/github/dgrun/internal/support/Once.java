package io.github.dgrun.internal.support;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/** A value that the first thread to ask computes, while the others wait. A failure is kept too. */
public final class Once<T> {
  private final FutureTask<T> value;

  public Once(Supplier<T> work) {
    value = new FutureTask<>(work::get);
  }

  /** Does the work unless another thread has begun it, and never waits for that thread. */
  public void start() {
    value.run();
  }

  public T get() {
    start();
    try {
      return value.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  /** All the values. Threads that ask at the same time share the work instead of waiting. */
  public static <T> List<T> getAll(List<Once<T>> values) {
    values.forEach(Once::start);
    return values.stream().map(Once::get).toList();
  }
}
