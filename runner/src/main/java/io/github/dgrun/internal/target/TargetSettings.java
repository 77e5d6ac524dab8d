package io.github.dgrun.internal.target;

import io.github.dgrun.internal.base.Lists;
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
 * @param tools on top of every board's
 * @param flags added to every variation's
 * @param buildFolder where a library that is not installed was built
 * @param overlays settings from outside the suite, which go on top of its profile
 */
public record TargetSettings(
    List<String> boards,
    List<Permutation> permutations,
    BoardTools tools,
    List<String> flags,
    @Nullable Path buildFolder,
    List<Overlay> overlays) {
  public static final TargetSettings DEFAULT =
      new TargetSettings(List.of(), List.of(), BoardTools.NONE, List.of(), null, List.of());

  /** From strings as a user writes them, and the variable {@code CXXFLAGS}. */
  public static TargetSettings parse(
      List<String> boards,
      List<String> permutations,
      @Nullable Path buildFolder,
      Map<String, String> environment) {
    return new TargetSettings(
        boards,
        permutations.stream().map(Permutation::parse).distinct().toList(),
        BoardTools.compiling(
            List.of(),
            List.of(),
            ShellWords.splitSetting(environment.getOrDefault("CXXFLAGS", ""))),
        List.of(),
        buildFolder,
        List.of());
  }

  /** Commands run in each test's own folder, where a relative path would lead nowhere. */
  public static List<String> command(List<String> words, Path from) {
    return words.isEmpty() || !words.get(0).contains("/")
        ? words
        : Lists.concat(
            List.of(from.resolve(words.get(0)).toString()), words.subList(1, words.size()));
  }
}
