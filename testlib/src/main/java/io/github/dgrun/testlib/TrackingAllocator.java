package io.github.dgrun.testlib;

import java.io.Closeable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hands out buffers and watches resources, so that its {@link Tracker} can say where a leak came
 * from.
 *
 * <pre>{@code
 * try (Tracker tracker = new Tracker()) {
 *   TrackingAllocator allocator = tracker.allocator();
 *   ByteBuffer buffer = allocator.allocate(64);
 *   allocator.release(buffer);
 *   verify(allocator.peakBytes() == 64);
 * }
 * }</pre>
 *
 * <p>To fail the Nth allocation, call {@link Tracker#failOn} with {@link Event#ALLOCATE}.
 */
public final class TrackingAllocator {
  private record Holding(Ledger.Entry entry, int bytes) {}

  private final Tracker tracker;
  private final IdentityHashMap<Object, Holding> held = new IdentityHashMap<>();
  private final IdentityHashMap<Object, String> released = new IdentityHashMap<>();
  private final Set<Object> watched = Collections.newSetFromMap(new IdentityHashMap<>());
  private long maxSize = Integer.MAX_VALUE;
  private long liveBytes;
  private long peakBytes;

  TrackingAllocator(Tracker tracker) {
    this.tracker = tracker;
  }

  /** Makes each request for more than this many bytes throw {@link InjectedFailure}. */
  public synchronized void setMaxSize(long bytes) {
    maxSize = Arguments.atLeast(0, bytes, "the maximum size");
  }

  /** A heap buffer, which must be given to {@link #release}. */
  public synchronized ByteBuffer allocate(int bytes) {
    admit(bytes);
    return hold(ByteBuffer.allocate(bytes), "buffer of " + bytes + " bytes", bytes);
  }

  /** A direct buffer, which must be given to {@link #release}. */
  public synchronized ByteBuffer allocateDirect(int bytes) {
    admit(bytes);
    return hold(ByteBuffer.allocateDirect(bytes), "direct buffer of " + bytes + " bytes", bytes);
  }

  /** Returns the resource itself, which must be given to {@link #release} to be closed. */
  public synchronized <T extends AutoCloseable> T track(T resource) {
    if (held.containsKey(resource)) {
      throw new IllegalArgumentException("already tracked: " + held.get(resource).entry());
    }
    return hold(resource, resource.getClass().getName(), 0);
  }

  /**
   * Wraps a resource in an interface that it implements, for a subject that calls {@code close()}
   * itself. Closing twice is a misuse unless the interface is {@link Closeable}, whose contract
   * allows it.
   */
  public synchronized <T extends AutoCloseable> T watch(Class<T> type, T resource) {
    if (!type.isInterface()) {
      throw new IllegalArgumentException(
          type.getName() + " is no interface: use track, or Tracker.io() for a stream");
    }
    T proxy =
        type.cast(
            Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> forward(self, resource, method, arguments)));
    watched.add(proxy);
    return hold(proxy, type.getName(), 0);
  }

  /**
   * Takes back a buffer, or closes a resource. It is a misuse to release something twice, or
   * something that did not come from this allocator.
   */
  public void release(Object bufferOrResource) {
    if (isWatched(bufferOrResource)) {
      // Its own close() does the bookkeeping.
      Throwables.run(((AutoCloseable) bufferOrResource)::close);
      return;
    }
    strikeOff(bufferOrResource);
    if (bufferOrResource instanceof AutoCloseable resource) {
      Throwables.run(resource::close);
      tracker.occur(Event.CLOSE);
    }
  }

  /** The size of all buffers that are not yet released. */
  public synchronized long liveBytes() {
    return liveBytes;
  }

  /** The highest that {@link #liveBytes} has been. */
  public synchronized long peakBytes() {
    return peakBytes;
  }

  private @Nullable Object forward(
      Object proxy, AutoCloseable resource, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getDeclaringClass() == Object.class && method.getName().equals("equals")) {
      return proxy == Objects.requireNonNull(arguments)[0];
    }
    if (method.getName().equals("close") && arguments == null) {
      synchronized (this) {
        if (proxy instanceof Closeable && released.containsKey(proxy)) {
          return null;
        }
        strikeOff(proxy);
      }
      resource.close();
      tracker.occur(Event.CLOSE);
      return null;
    }
    try {
      method.trySetAccessible();
      return method.invoke(resource, arguments);
    } catch (InvocationTargetException e) {
      throw Objects.requireNonNullElse(e.getCause(), e);
    }
  }

  private synchronized boolean isWatched(Object thing) {
    return watched.contains(thing);
  }

  private void admit(int bytes) {
    Arguments.atLeast(0, bytes, "the size");
    tracker.occur(Event.ALLOCATE);
    if (bytes > maxSize) {
      throw new InjectedFailure(
          "a request for " + bytes + " bytes, over the maximum size of " + maxSize + ",");
    }
  }

  private synchronized <T> T hold(T thing, String what, int bytes) {
    held.put(thing, new Holding(tracker.ledger().hold(what), bytes));
    liveBytes += bytes;
    peakBytes = Math.max(peakBytes, liveBytes);
    return thing;
  }

  private synchronized void strikeOff(Object thing) {
    Holding holding = held.remove(thing);
    if (holding == null) {
      String history = released.get(thing);
      throw tracker
          .ledger()
          .misuse(
              history != null
                  ? "double release of " + history
                  : "release of a "
                      + thing.getClass().getName()
                      + " that this allocator did not hand out");
    }
    holding.entry().release();
    liveBytes -= holding.bytes();
    released.put(thing, holding.entry() + ", first released at " + Callers.place());
  }
}
