package io.github.dgrun.internal.target;

import io.github.dgrun.internal.support.Lists;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How C and C++ are built and run for a board. An empty command leaves the compiler open.
 *
 * @param harnessFlags go with the profile's own C++ flags, where {@code dg-skip-if} does not look
 * @param timeout in place of the profile's
 * @param environment for the tests' programs, in the order of its names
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

  /** These with others on top, whose C++ compiler displaces this C compiler too. */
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
