package io.github.dgrun.internal.target;

import io.github.dgrun.internal.support.Lists;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How C and C++ are built and run for a board.
 *
 * @param cxx the C++ compiler's command; empty for the usual one. So is {@code cc}, for C
 * @param harnessFlags C++ flags, such as {@code CXXFLAGS}, that {@code dg-skip-if} does not see
 * @param timeout in place of the profile's
 * @param environment for the tests' programs, sorted by name
 */
public record BoardTools(
    List<String> cxx,
    List<String> cc,
    List<String> harnessFlags,
    List<String> linkFlags,
    Optional<Duration> timeout,
    Map<String, String> environment) {
  public static final BoardTools NONE = compiling(List.of(), List.of(), List.of());

  public BoardTools {
    environment = Collections.unmodifiableMap(new TreeMap<>(environment));
  }

  public static BoardTools compiling(List<String> cxx, List<String> cc, List<String> harnessFlags) {
    return new BoardTools(cxx, cc, harnessFlags, List.of(), Optional.empty(), Map.of());
  }

  /**
   * Adds other settings, which win. A new C++ compiler drops the C compiler too, so that they stay
   * a pair.
   */
  public BoardTools and(BoardTools top) {
    Map<String, String> variables = new TreeMap<>(environment);
    variables.putAll(top.environment);
    return new BoardTools(
        top.cxx.isEmpty() ? cxx : top.cxx,
        top.cxx.isEmpty() && top.cc.isEmpty() ? cc : top.cc,
        Lists.concat(harnessFlags, top.harnessFlags),
        Lists.concat(linkFlags, top.linkFlags),
        top.timeout.or(() -> timeout),
        variables);
  }
}
