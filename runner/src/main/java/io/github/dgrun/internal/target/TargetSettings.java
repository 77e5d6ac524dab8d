package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.profile.Overlay;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

  /** From the settings, and the variable {@code CXXFLAGS}. */
  public static TargetSettings of(Settings settings) {
    return new TargetSettings(
        settings.all(Schema.BOARDS),
        settings.all(Schema.PERMUTE).stream().map(Permutation::parse).distinct().toList(),
        BoardTools.compiling(
            List.of(), List.of(), ShellWords.split(Environment.find("CXXFLAGS").orElse(""))),
        List.of(),
        settings.path(Schema.OBJDIR).orElse(null),
        environment(settings));
  }

  private static List<Overlay> environment(Settings settings) {
    String origin = settings.spell(Schema.ENV);
    Map<String, String> variables = new TreeMap<>();
    for (String assignment : settings.all(Schema.ENV)) {
      int sign = assignment.indexOf('=');
      if (sign < 1) {
        throw new CannotRunException(origin + " must be NAME=VALUE, not " + assignment);
      }
      variables.put(assignment.substring(0, sign), assignment.substring(sign + 1));
    }
    return variables.isEmpty()
        ? List.of()
        : List.of(new Overlay(origin, Map.of("tests", Map.of("environment", variables))));
  }

  /** Commands run in each test's own folder, where a relative path would lead nowhere. */
  public static List<String> command(List<String> words, Path from) {
    return words.isEmpty() || !words.get(0).contains("/")
        ? words
        : Lists.concat(
            List.of(from.resolve(words.get(0)).toString()), words.subList(1, words.size()));
  }
}
