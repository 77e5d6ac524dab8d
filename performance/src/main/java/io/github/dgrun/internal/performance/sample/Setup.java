package io.github.dgrun.internal.performance.sample;

import com.fasterxml.jackson.annotation.JsonValue;
import io.github.dgrun.internal.support.platform.Slashes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Where and how a test was built and measured.
 *
 * @param machine has no host name, so that like machines of a build farm share a baseline
 */
public record Setup(String machine, String compiler, String flags, Instrument meter) {
  private static final Pattern DEBUG_INFORMATION = Pattern.compile("-g\\S*");
  private static final Pattern ABSOLUTE_PATH =
      Pattern.compile("(^(?:-[A-Za-z]+)?|[ =:,@])" + Slashes.ROOT + "[^:,]*");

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

  /**
   * This setup without what says nothing about a program's cost: where a checkout lies, debug
   * information, and for counts of instructions the processor's model.
   *
   * @param idle tells further flags that do not count
   */
  public Setup essence(Predicate<String> idle) {
    return new Setup(
        meter.countsInstructions() ? machine.split(",", 2)[0] : machine,
        compiler,
        Stream.of(flags.split(" (?='?-)"))
            .map(flag -> flag.replace("'", ""))
            .filter(flag -> !DEBUG_INFORMATION.matcher(flag).matches() && !idle.test(flag))
            .map(flag -> ABSOLUTE_PATH.matcher(flag).replaceAll("$1/..."))
            .collect(Collectors.joining(" ")),
        meter);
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
