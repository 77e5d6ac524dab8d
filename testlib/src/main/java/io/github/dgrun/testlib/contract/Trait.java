package io.github.dgrun.testlib.contract;

/** What a subject promises beyond its interface, or less than is assumed. */
public enum Trait {
  /** It holds null elements. Without this, null is never passed. */
  NULL_ELEMENTS,
  /** The map holds a null key. */
  NULL_KEYS,
  /** The map holds null values. */
  NULL_VALUES,
  /** It iterates in the order of insertion. A list or a sorted subject needs no such trait. */
  INSERTION_ORDER,
  /** After a change of size, an older iterator's {@code next} throws. */
  FAIL_FAST,
  /** Every call that would change it throws {@link UnsupportedOperationException}. */
  UNMODIFIABLE,
  /** Every call that would change its size throws {@link UnsupportedOperationException}. */
  FIXED_SIZE,
  /** A call that fails leaves it usable, but may leave any contents. */
  BASIC_GUARANTEE,
  /** Adding a null element or key throws {@link NullPointerException}, and changes nothing. */
  REFUSES_NULL,
  /** A deserialized copy has the same contents, and keeps the whole contract. */
  SERIALIZABLE
}
