package io.github.dgrun.internal.performance.sample;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where and how a test was built and measured.
 *
 * @param machine has no host name, so that like machines of a build farm share a baseline
 */
public record Setup(String machine, String compiler, String flags, Instrument meter) {
  /** What took the samples. */
  public enum Instrument {
    WAIT4,
    JVM,
    PERF,
    VALGRIND;

    @JsonValue
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    public boolean countsInstructions() {
      return this == PERF || this == VALGRIND;
    }
  }

  /** A sentence for each way in which a baseline's setup is not this one. */
  public List<String> differencesFrom(Setup baseline) {
    return Stream.of(
            difference("on another machine", baseline.machine, machine),
            difference("with another compiler", baseline.compiler, compiler),
            difference("with other flags", baseline.flags, flags),
            difference("with another meter", baseline.meter.key(), meter.key()))
        .flatMap(Optional::stream)
        .toList();
  }

  private static Optional<String> difference(String what, String then, String now) {
    return then.equals(now)
        ? Optional.empty()
        : Optional.of(
            "the baseline was recorded %s: \"%s\", now \"%s\"".formatted(what, then, now));
  }
}
