package io.github.dgrun.internal.target;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How C and C++ are built for a board. An empty command leaves the choice of compiler open.
 *
 * @param harnessFlags go with the profile's own flags, where {@code dg-skip-if} does not look
 * @param timeout in place of the profile's
 */
public record BoardTools(
    List<String> cxx,
    List<String> cc,
    List<String> harnessFlags,
    List<String> linkFlags,
    Optional<Duration> timeout) {
  public static final BoardTools NONE =
      new BoardTools(List.of(), List.of(), List.of(), List.of(), Optional.empty());
}
