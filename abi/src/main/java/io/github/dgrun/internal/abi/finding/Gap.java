package io.github.dgrun.internal.abi.finding;

import java.util.List;

/**
 * A part of the interface that could not be compared, so that a break in it would not show.
 *
 * @param subjects the files, types or symbols that the cause is about
 */
public record Gap(Cause cause, List<String> subjects) {
  /** Why not. */
  public enum Cause {
    SYMBOLS_ONLY,
    TEXT_HAS_NO_LAYOUTS,
    NO_DEBUG_INFORMATION,
    NO_ABIDIFF,
    TYPES_ONLY_DECLARED,
    /** Unlike those, these cannot be opaque: clients pass them by value. */
    VALUES_ONLY_DECLARED,
    FUNCTIONS_NOT_DESCRIBED,
    TYPES_KEPT_APART,
    TEXT_HAS_NO_REFLECTION,
    SERIAL_FORM_UNKNOWN,
    DEPENDENCIES_SHARED
  }

  public static Gap of(Cause cause, String... subjects) {
    return new Gap(cause, List.of(subjects));
  }
}
