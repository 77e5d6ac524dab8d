package io.github.dgrun.testlib.contract;

import java.util.function.BiConsumer;

/**
 * A kind of step: it draws its arguments, and makes one call on both sides of a trial.
 *
 * @param name what a waiver calls it
 * @param method the optional method that it goes with, as addFirst goes with add
 */
record Operation(String name, String method, Effect effect, BiConsumer<Trial, Choices> body) {
  Operation(String name, Effect effect, BiConsumer<Trial, Choices> body) {
    this(name, name, effect, body);
  }

  /** What a call does, and so what it may leave behind when an element or a callback throws. */
  enum Effect {
    /** It changes nothing. */
    READS,
    /** It is done whole or not at all. */
    CHANGES_ONE,
    /** It may stop part of the way. */
    CHANGES_MANY,
    /** It may leave any contents: the JDK's own sort loses elements. */
    SORTS
  }

  static Operation reads(String method, BiConsumer<Trial, Choices> body) {
    return new Operation(method, Effect.READS, body);
  }

  static Operation changesOne(String method, BiConsumer<Trial, Choices> body) {
    return new Operation(method, Effect.CHANGES_ONE, body);
  }

  static Operation changesMany(String method, BiConsumer<Trial, Choices> body) {
    return new Operation(method, Effect.CHANGES_MANY, body);
  }

  boolean changes() {
    return effect != Effect.READS;
  }

  Operation optionalAs(String other) {
    return new Operation(name, other, effect, body);
  }
}
