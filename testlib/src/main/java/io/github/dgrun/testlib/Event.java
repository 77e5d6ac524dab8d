package io.github.dgrun.testlib;

/** What a {@link Tracker} counts. Each occurrence is a point at which it can inject a failure. */
public enum Event {
  /** {@link TrackedValue#copy}. */
  COPY,
  /** {@link TrackedValue#assign}. */
  ASSIGN,
  /** {@link TrackedValue#compareTo}. */
  COMPARE,
  /** {@link TrackedValue#equals}. */
  EQUALS,
  /** {@link TrackedValue#hashCode}. */
  HASH,
  /** Closing a value, a watched resource or a stream. It ends up closed even if this fails. */
  CLOSE,
  /** Obtaining a buffer from the {@link TrackingAllocator}. */
  ALLOCATE,
  /** A read from a stream of {@link Tracker#io}. */
  READ,
  /** A write to a stream of {@link Tracker#io}. */
  WRITE,
  /** A flush of a stream of {@link Tracker#io}. */
  FLUSH,
  /** {@link Tracker#checkpoint}. */
  CHECKPOINT
}
