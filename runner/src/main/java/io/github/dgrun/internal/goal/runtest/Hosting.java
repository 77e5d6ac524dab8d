package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.format.tcl.Harness;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.support.CannotRunException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A suite that its own Tcl judges. Only the suite decides that, and no flag but {@code --hosted}.
 */
record Hosting(Harness harness, Settings settings) {
  /** These are about commands that dgrun makes itself. */
  private static final List<Setting<?>> OF_PROFILES =
      List.of(Schema.COMPILE_COMMANDS, Schema.CMAKE, Schema.CTEST_LIST, Schema.DEBUG);

  Hosting {
    for (Setting<?> setting : OF_PROFILES) {
      if (CheckRequest.isUsed(settings, setting)) {
        throw new CannotRunException(
            settings.spell(setting) + " does not work on a suite that its own Tcl judges");
      }
    }
  }

  /** For the suite that the settings name or, with no tool named, that the first test is in. */
  static Optional<Hosting> of(Settings settings) {
    SuiteSettings place = SuiteSettings.of(settings);
    Optional<Harness> harness =
        place.profile() != null
            ? Harness.find(place.root(), place.profile())
            : settings.all(Schema.PATTERNS).stream()
                .limit(1)
                .flatMap(
                    pattern ->
                        Stream.of(place.root(), settings.base().toAbsolutePath())
                            .flatMap(from -> around(from, pattern).stream()))
                .findFirst();
    if (harness.isEmpty() && settings.isOn(Schema.HOSTED)) {
      throw new CannotRunException(
          "%s needs a suite with drivers in TOOL* folders, and %s to name that tool"
              .formatted(settings.spell(Schema.HOSTED), settings.spell(Schema.TOOL)));
    }
    // A suite's own dgrun.toml says how it is to be judged.
    return harness
        .filter(
            found ->
                settings.isOn(Schema.HOSTED)
                    || !Files.exists(found.suite().resolve(Profiles.FILE_NAME)))
        .map(
            found ->
                new Hosting(
                    found,
                    settings.with(Schema.SRCDIR, found.suite()).with(Schema.TOOL, found.tool())));
  }

  private static Optional<Harness> around(Path from, String pattern) {
    try {
      return Harness.around(from.resolve(pattern).normalize());
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  boolean hasProfile() {
    return Profiles.builtInNames().contains(harness.tool());
  }
}
