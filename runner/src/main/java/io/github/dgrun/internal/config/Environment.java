package io.github.dgrun.internal.config;

import java.util.Map;
import java.util.Optional;

/**
 * The variables that dgrun was started with. Beside this, only the starting of processes reads
 * them.
 */
public final class Environment {
  private Environment() {}

  public static Map<String, String> all() {
    return System.getenv();
  }

  /** A variable's value, unless it is unset or empty. */
  public static Optional<String> find(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty());
  }
}
