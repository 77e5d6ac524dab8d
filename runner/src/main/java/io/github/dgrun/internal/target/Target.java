package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.profile.Requirement;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a test may ask about the toolchain and board that it is meant for. */
public interface Target {
  /** The canonical triplet, such as {@code x86_64-pc-linux-gnu}. */
  String triplet();

  boolean isNative();

  /** The flags of the whole run that {@code dg-skip-if} sees beside the test's own options. */
  List<String> visibleFlags();

  /** A test's options until {@code dg-options} replaces them. */
  List<String> defaultOptions();

  /** The requirements that {@link #has} can answer, by their canonical names. */
  Map<String, Requirement> definitions();

  default Set<String> requirements() {
    return definitions().keySet();
  }

  /**
   * Whether a requirement holds.
   *
   * @param options the asking test's options so far
   * @throws io.github.dgrun.internal.support.BadTestException if that cannot be found out
   */
  boolean has(String requirement, String argument, List<String> options);
}
