package io.github.dgrun.internal.target;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.profile.Overlay;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
  private static final String EMULATOR = "emulator";

  public static final TargetSettings DEFAULT =
      new TargetSettings(List.of(), List.of(), BoardTools.NONE, List.of(), null, List.of());

  /** From the settings, and the variable {@code CXXFLAGS}. */
  public static TargetSettings of(Settings settings) {
    Optional<Overlay> emulator = settings.path(Schema.CMAKE).flatMap(TargetSettings::emulator);
    List<String> boards = settings.all(Schema.BOARDS);
    return new TargetSettings(
        boards.isEmpty() && emulator.isPresent() ? List.of(EMULATOR) : boards,
        settings.all(Schema.PERMUTE).stream().map(Permutation::parse).distinct().toList(),
        BoardTools.compiling(
            List.of(), List.of(), ShellWords.split(Environment.find("CXXFLAGS").orElse(""))),
        List.of(),
        settings.path(Schema.OBJDIR).orElse(null),
        Lists.concat(environment(settings), emulator.stream().toList()));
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

  /** The board that runs programs under the command in CMake's folder, a word to a line. */
  private static Optional<Overlay> emulator(Path cmake) {
    Path file = cmake.resolve(EMULATOR);
    List<String> words = Files.exists(file) ? Text.read(file).lines().toList() : List.of();
    return words.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Overlay(
                file.toString(), Map.of("boards", Map.of(EMULATOR, Map.of("simulator", words)))));
  }

  /** Commands run in each test's own folder, where a relative path would lead nowhere. */
  public static List<String> command(List<String> words, Path from) {
    return words.isEmpty() || !words.get(0).contains("/")
        ? words
        : Lists.concat(
            List.of(from.resolve(words.get(0)).toString()), words.subList(1, words.size()));
  }
}
