package io.github.dgrun.internal.target;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.profile.Overlay;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where and in which modes the user wants tests run.
 *
 * @param boards values of {@code --target_board}; none means this machine
 * @param buildFolder where a library that is not installed was built
 * @param overlays settings from outside the suite, which go on top of its profile
 */
public record TargetSettings(
    List<String> boards,
    List<Permutation> permutations,
    List<String> cxxFlags,
    @Nullable Path buildFolder,
    List<Overlay> overlays) {
  public static final TargetSettings DEFAULT =
      new TargetSettings(List.of(), List.of(), List.of(), null, List.of());

  /** From strings as a user writes them, and the variable {@code CXXFLAGS}. */
  public static TargetSettings parse(
      List<String> boards,
      List<String> permutations,
      @Nullable Path buildFolder,
      Map<String, String> environment) {
    return new TargetSettings(
        boards,
        permutations.stream().map(Permutation::parse).distinct().toList(),
        words(environment.getOrDefault("CXXFLAGS", "")),
        buildFolder,
        List.of());
  }

  /** Flags that a user wrote in one string. */
  public static List<String> words(String text) {
    try {
      return ShellWords.split(text);
    } catch (IllegalArgumentException e) {
      throw new CannotRunException(String.valueOf(e.getMessage()), e);
    }
  }
}
