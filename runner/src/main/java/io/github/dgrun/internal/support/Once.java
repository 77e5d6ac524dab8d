package io.github.dgrun.internal.support;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** A value that the first thread to ask computes, while the others wait. A failure is kept too. */
public final class Once<T> {
  private final Supplier<T> work;
  private final AtomicBoolean claimed = new AtomicBoolean();
  private final CompletableFuture<T> value = new CompletableFuture<>();

  public Once(Supplier<T> work) {
    this.work = work;
  }

  /** Does the work unless another thread has begun it, and never waits for that thread. */
  public void start() {
    if (claimed.compareAndSet(false, true)) {
      try {
        value.complete(work.get());
      } catch (RuntimeException | Error e) {
        value.completeExceptionally(e);
      }
    }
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

  public Optional<T> ifDone() {
    return value.isDone() ? Optional.of(get()) : Optional.empty();
  }

  /** All the values. Threads that ask at the same time share the work instead of waiting. */
  public static <T> List<T> getAll(List<Once<T>> values) {
    values.forEach(Once::start);
    return values.stream().map(Once::get).toList();
  }
}
