package io.github.dgrun.internal.goal.runtest;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.goal.check.CheckRequest;
import io.github.dgrun.internal.host.Harness;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.plan.Planner;
import io.github.dgrun.internal.support.CannotRunException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Decides who judges a suite that has Tcl of its own: that Tcl, or a profile. */
record Hosting(Harness harness, Settings settings) {
  /** What only a profile can do. */
  private static final List<Setting<?>> OF_PROFILES =
      List.of(
          Schema.BLESS,
          Schema.PERMUTE,
          Schema.INTERACTIVE,
          Schema.SANITIZE,
          Schema.COVERAGE,
          Schema.COMPILE_COMMANDS,
          Schema.CMAKE,
          Schema.CTEST_LIST,
          Schema.DEBUG);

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
          "%s needs a suite with its own lib/TOOL.exp and drivers, and %s to name that tool"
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

  /**
   * Whether the suite's own Tcl is to judge. Either way, the log is told.
   *
   * @param suitsProfile whether the profile can do all that DejaGnu's arguments and files ask
   */
  boolean isHosted(Planner.Depth depth, boolean suitsProfile, Consumer<Event> log) {
    Optional<String> need =
        OF_PROFILES.stream()
            .filter(setting -> CheckRequest.isUsed(settings, setting))
            .map(settings::spell)
            .findFirst()
            .or(
                () ->
                    Optional.of("check-compile")
                        .filter(unused -> depth == Planner.Depth.COMPILE_ONLY));
    boolean open = hasProfile() && !settings.isOn(Schema.HOSTED);
    if (need.isPresent() && !open) {
      throw new CannotRunException(
          need.get() + " does not work on a suite that its own Tcl judges");
    } else if (open && (suitsProfile || need.isPresent()) && harness.isKnownToProfile()) {
      log.accept(
          Event.trace(
              "Judged by the profile "
                  + harness.tool()
                  + ", which is known to agree with this suite's Tcl."));
      return false;
    } else if (need.isPresent()) {
      log.accept(
          Event.warning(
              "%s needs the profile %s, which is not known to agree with this suite's Tcl"
                  .formatted(need.get(), harness.tool())));
      return false;
    }
    log.accept(
        Event.trace("Judged by the suite's own Tcl, in " + harness.suite().resolve("lib") + "."));
    if (CheckRequest.isUsed(settings, Schema.KEEP_WORK)) {
      log.accept(
          Event.warning(
              settings.spell(Schema.KEEP_WORK)
                  + " has no effect on a suite that its own Tcl judges"));
    }
    return true;
  }
}
