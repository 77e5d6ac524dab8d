package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.performance.sample.Count;
import java.util.List;
import java.util.OptionalLong;

/** Counts the instructions of a trial's programs. Each is counted twice, to see that it repeats. */
interface Counter {
  Counter NONE =
      new Counter() {
        @Override
        public OptionalLong cost(long sampleNanos) {
          return OptionalLong.empty();
        }

        @Override
        public Counts count() {
          return Counts.NONE;
        }
      };

  /** A side has none if it could not be counted. */
  record Counts(List<Count> before, List<Count> after) {
    static final Counts NONE = new Counts(List.of(), List.of());
  }

  /** How long counting would take, given how long a sample does; empty if nothing can count. */
  OptionalLong cost(long sampleNanos);

  Counts count();
}
