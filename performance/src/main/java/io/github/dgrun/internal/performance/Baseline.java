package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.performance.sample.Count;
import io.github.dgrun.internal.performance.sample.RunFile;
import io.github.dgrun.internal.performance.sample.RunRecord;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The stored samples that a run compares with, or updates. */
final class Baseline {
  private final PerformanceSettings settings;
  private final Path file;
  private Map<String, Series> tests = new TreeMap<>();
  private Optional<String> time = Optional.empty();
  private Optional<String> damage = Optional.empty();

  /** Reads it at once, so that a bad one is known before anything is built. */
  Baseline(PerformanceSettings settings) {
    this.settings = settings;
    file = file(settings.given());
    if (Files.isDirectory(file)) {
      throw new CannotRunException("the baseline " + file + " is a folder");
    } else if (Files.exists(file) && !settings.isInterleaved()) {
      read();
    } else if (settings.given().find(PerformanceSettings.BASELINE).isPresent()
        && !settings.has(PerformanceSettings.UPDATE)) {
      throw new CannotRunException(
          "there is no baseline at "
              + file
              + "; record one with "
              + settings.given().spell(PerformanceSettings.UPDATE));
    }
  }

  private static Path file(Settings given) {
    String usual = given.isOn(PerformanceSettings.INSTRUCTIONS) ? "instructions" : "performance";
    return given
        .path(PerformanceSettings.BASELINE)
        .map(Path::toAbsolutePath)
        .orElseGet(() -> SuiteSettings.of(given).root().resolve(usual + "-baseline.json"));
  }

  private void read() {
    try {
      RunRecord record = RunFile.read(file);
      tests.putAll(record.tests());
      time = Optional.of(record.time());
    } catch (CannotRunException e) {
      if (!settings.has(PerformanceSettings.UPDATE)) {
        throw e;
      }
      damage = Optional.of(String.valueOf(e.getMessage()));
    }
    boolean counts = settings.has(PerformanceSettings.INSTRUCTIONS);
    if (isCompared()
        && !tests.isEmpty()
        && instruments().stream().noneMatch(meter -> meter.countsInstructions() == counts)) {
      throw new CannotRunException(
          "the baseline %s holds %s; run %s %s"
              .formatted(
                  file,
                  counts ? "times" : "instruction counts",
                  counts ? "without" : "with",
                  settings.given().spell(PerformanceSettings.INSTRUCTIONS)));
    }
  }

  private List<Setup.Instrument> instruments() {
    return tests.values().stream().map(series -> series.setup().meter()).distinct().toList();
  }

  boolean isCompared() {
    return time.isPresent() && !settings.has(PerformanceSettings.UPDATE);
  }

  boolean isAt(Path other) {
    return isAt(settings.given(), other);
  }

  static boolean isAt(Settings given, Path other) {
    return Disk.isSameFile(file(given), other);
  }

  String describe() {
    return "the baseline " + Disk.shortPath(file) + time.map(when -> " of " + when).orElse("");
  }

  /** perf and valgrind differ by more than a regression, so only the baseline's may count. */
  List<Setup.Instrument> counters() {
    Stream<Setup.Instrument> stored =
        settings.has(PerformanceSettings.INSTRUCTIONS)
            ? instruments().stream().filter(Setup.Instrument::countsInstructions)
            : tests.values().stream().flatMap(series -> series.counts().stream()).map(Count::meter);
    return isCompared() && !tests.isEmpty()
        ? stored.distinct().toList()
        : List.of(Setup.Instrument.PERF, Setup.Instrument.VALGRIND);
  }

  /** Gives its samples the names that these builds have. */
  void rename(List<BuildName> builds) {
    tests = BuildName.rename(tests, builds);
  }

  /** The samples to compare a build with. */
  Optional<Series> find(String name) {
    return Optional.ofNullable(tests.get(name))
        .filter(series -> isCompared())
        .filter(
            series ->
                series.setup().meter().countsInstructions()
                    == settings.has(PerformanceSettings.INSTRUCTIONS));
  }

  /** The file of each build that it has. */
  Map<String, String> files() {
    Map<String, String> files = new TreeMap<>();
    tests.forEach((name, series) -> files.put(name, series.file()));
    return files;
  }

  /**
   * Records what was measured. Tests that were not selected, or that failed, keep their samples.
   */
  void update(RunRecord run, List<String> stale, Consumer<Event> events) {
    if (run.tests().isEmpty()) {
      events.accept(Event.warning("nothing was measured, so the baseline is not written"));
      return;
    }
    damage.ifPresent(cause -> events.accept(Event.warning("replacing the baseline: " + cause)));
    stale.forEach(tests::remove);
    tests.putAll(run.tests());
    RunFile.write(file, new RunRecord(run.time(), tests, Map.of()));
    events.accept(
        Event.info(
            "Wrote %s: %s measured, %s kept, %s removed."
                .formatted(
                    Disk.shortPath(file),
                    run.tests().size(),
                    tests.size() - run.tests().size(),
                    stale.size())));
  }
}
