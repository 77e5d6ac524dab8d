package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.engine.RunOptions;
import io.github.dgrun.internal.engine.selection.LastFailures;
import io.github.dgrun.internal.engine.selection.Selection;
import io.github.dgrun.internal.engine.selection.TestChoice;
import io.github.dgrun.internal.engine.selection.TestLists;
import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.report.ReportFiles;
import io.github.dgrun.internal.report.ResultsReader;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.NothingSelectedException;
import io.github.dgrun.internal.support.cache.Cache;
import io.github.dgrun.internal.support.process.Tracer;
import io.github.dgrun.internal.target.TargetSettings;
import io.github.dgrun.internal.toolchain.Shortcuts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * All that a run of {@code check} is asked to do.
 *
 * @param targets the boards and permutations of the settings, with what DejaGnu's variables add
 * @param notices come first in the log
 */
public record CheckRequest(
    Settings settings, TargetSettings targets, Depth depth, Claims claims, List<Event> notices) {
  /** In the output folder, for the reports of Slurm's jobs. It stays until the next such run. */
  public static final String SLURM_FOLDER = ".dgrun-shards";

  public CheckRequest {
    refuseTogether(settings, Schema.SHARD, Schema.SLURM);
    Stream.of(Schema.UPDATE_KNOWN_FAILURES, Schema.RETRIES, Schema.REPEAT)
        .forEach(other -> refuseTogether(settings, Schema.BLESS, other));
    Stream.of(Schema.LIST_ONLY, Schema.BLESS, Schema.UPDATE_KNOWN_FAILURES)
        .forEach(other -> refuseTogether(settings, Schema.SLURM, other));
    if (isUsed(settings, Schema.SLURM_OPTIONS)
        && !isUsed(settings, Schema.SLURM)
        && !isUsed(settings, Schema.SHARD)) {
      throw new CannotRunException(
          settings.spell(Schema.SLURM_OPTIONS) + " needs " + settings.spell(Schema.SLURM));
    } else if (settings.isOn(Schema.UPDATE_KNOWN_FAILURES)
        && !isUsed(settings, Schema.KNOWN_FAILURES)) {
      throw new CannotRunException(
          "to update the known failures, name their file with "
              + settings.spell(Schema.KNOWN_FAILURES));
    } else if (settings.isOn(Schema.BLESS) && depth == Depth.COMPILE_ONLY) {
      throw new CannotRunException(
          "only check can bless: check-compile does not see all that happens");
    }
  }

  public CheckRequest(Settings settings, TargetSettings targets, Depth depth, Claims claims) {
    this(settings, targets, depth, claims, List.of());
  }

  public CheckRequest with(Settings others) {
    return new CheckRequest(others, targets, depth, claims, notices);
  }

  private static void refuseTogether(Settings settings, Setting<?> one, Setting<?> other) {
    if (isUsed(settings, one) && isUsed(settings, other)) {
      throw new CannotRunException(
          "give %s or %s, but not both".formatted(settings.spell(one), settings.spell(other)));
    }
  }

  /** Whether a setting has a value that changes anything. */
  public static boolean isUsed(Settings settings, Setting<?> setting) {
    Object idle = setting.equals(Schema.REPEAT) ? 1 : setting.equals(Schema.RETRIES) ? 0 : false;
    return settings.find(setting).filter(value -> !value.equals(idle)).isPresent();
  }

  /** Where the reports go. A job of Slurm's only reads the output folder. */
  static Path reportFolder(Settings settings) {
    Path output = SuiteSettings.outputOf(settings);
    return slurmTask(settings).map(output.resolve(SLURM_FOLDER)::resolve).orElse(output);
  }

  /** A listing writes no reports, so it withdraws none. */
  public static void withdrawReports(Settings settings) {
    if (!settings.isOn(Schema.LIST_ONLY)) {
      ReportFiles.withdraw(reportFolder(settings));
    }
  }

  /** {@code SHARD.TRY}, if this process is a job of Slurm's. */
  public static Optional<String> slurmTask(Settings settings) {
    return settings.find(Schema.SLURM_TASK).filter(task -> !settings.texts(Schema.SLURM).isEmpty());
  }

  /** The part of the run that this process does, if it does not do all. */
  Optional<Shard> shard() {
    return slurmTask(settings)
        .map(
            task ->
                task.replaceFirst("\\..*", "") + "/" + settings.find(Schema.SLURM).orElseThrow())
        .or(() -> settings.find(Schema.SHARD))
        .map(Shard::parse);
  }

  /**
   * The times to balance shards by. Slurm's jobs take the last run's, so this must come before the
   * reports are opened.
   */
  Map<String, Long> timings() {
    Path last = ReportFiles.lastResults(SuiteSettings.outputOf(settings));
    return settings
        .path(Schema.TIMINGS)
        .or(() -> slurmTask(settings).map(task -> last).filter(Files::isRegularFile))
        .filter(file -> shard().isPresent())
        .map(Balance::timings)
        .orElse(Map.of());
  }

  /**
   * An earlier result cannot stand in for a test that is to be repeated, blessed or looked into.
   */
  Shortcuts shortcuts() {
    boolean fresh =
        isUsed(settings, Schema.REPEAT)
            || settings.isOn(Schema.BLESS)
            || keep() != Schema.Keep.NONE;
    return new Shortcuts(
        settings.isOn(Schema.PLAIN), asksForReuse() && !fresh && Tracer.isPossible());
  }

  boolean asksForReuse() {
    return settings.isOn(Schema.INCREMENTAL) || settings.isOn(Schema.WHY);
  }

  /** The jobs of Slurm share the one in the output folder. */
  public Path cacheFolder() {
    return settings
        .path(Schema.CACHE_DIR)
        .map(given -> Disk.createFolder(given.toAbsolutePath().normalize()))
        .orElseGet(
            () ->
                Cache.usualFolder(
                    Environment.find("XDG_CACHE_HOME").orElse(""),
                    SuiteSettings.outputOf(settings)));
  }

  Cache openCache() {
    return Cache.open(
        cacheFolder(),
        Cache.checkout(SuiteSettings.of(settings).root(), settings.base().toAbsolutePath()),
        settings.find(Schema.CACHE_SIZE).orElse(Cache.DEFAULT_MEBIBYTES));
  }

  /** It reads the last run's results, so this must come before the reports are opened. */
  RunOptions options(Consumer<Event> account) {
    Path output = SuiteSettings.outputOf(settings);
    TestChoice choice =
        new TestChoice(
            Selection.of(
                settings.isOn(Schema.INTERACTIVE)
                    ? TestFile.Kind.INTERACTIVE
                    : TestFile.Kind.NORMAL,
                settings),
            new TestLists(output),
            settings.isOn(Schema.RERUN_FAILED)
                ? Optional.of(lastFailures(output))
                : Optional.empty());
    return new RunOptions(
        settings, targets, depth, shortcuts(), reportFolder(settings), choice, account);
  }

  private static LastFailures lastFailures(Path output) {
    Path file = ReportFiles.lastResults(output);
    if (!Files.exists(file)) {
      throw new NothingSelectedException(
          "there is no earlier run to take failures from: no " + file);
    }
    LastFailures last = new LastFailures();
    ResultsReader.read(file, last);
    return last;
  }

  Schema.Keep keep() {
    return settings.find(Schema.KEEP_WORK).orElse(Schema.Keep.NONE);
  }
}
