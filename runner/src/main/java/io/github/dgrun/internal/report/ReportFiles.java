package io.github.dgrun.internal.report;

import io.github.dgrun.internal.config.profile.Profiles;
import io.github.dgrun.internal.engine.OutputFolder;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.OwnFiles;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Keeps an output folder free of stale reports, and the user's own files in it whole. */
public final class ReportFiles {
  /** Withdrawn results stay under this name, for {@code --rerun-failed}. */
  private static final String LAST_RESULTS = "last-" + ResultsFile.NAME;

  private ReportFiles() {}

  /** The results of the last run that started. The file may not exist. */
  public static Path lastResults(Path output) {
    Path withdrawn = output.resolve(LAST_RESULTS);
    Path results = output.resolve(ResultsFile.NAME);
    return Files.exists(results) || !Files.exists(withdrawn) ? results : withdrawn;
  }

  /**
   * Removes an earlier run's reports, which would be taken for those of a run that could not be
   * made.
   */
  public static void withdraw(Path folder) {
    whileLocked(folder, () -> remove(folder));
  }

  /** Tidies after an earlier run, if one wrote to the folder and none is writing there now. */
  public static void whileLocked(Path folder, Runnable tidy) {
    if (!Files.exists(folder.resolve(OwnFiles.LOCK))) {
      return;
    }
    try (OutputFolder unused = OutputFolder.open(folder)) {
      tidy.run();
    } catch (CannotRunException e) {
      // The folder is busy or read-only. The user is told why the run failed, which matters more.
    }
  }

  private static void remove(Path output) {
    // A hosted suite's reports take its tool's name, which the last run's JUnit file shows.
    Stream<String> tools =
        Stream.of(Objects.requireNonNullElse(output.toFile().list(), new String[0]))
            .filter(
                name -> name.matches("TEST-.+\\.xml") && OwnFiles.isReport(output.resolve(name)))
            .map(name -> name.replaceAll("^TEST-|\\.xml$", ""));
    List<Path> reports =
        Stream.concat(Profiles.builtInNames().stream(), tools)
            .flatMap(profile -> names(profile).stream())
            .map(output::resolve)
            .filter(OwnFiles::isReport)
            .distinct()
            .toList();
    if (reports.contains(output.resolve(ResultsFile.NAME))) {
      Disk.move(output.resolve(ResultsFile.NAME), output.resolve(LAST_RESULTS));
    }
    reports.forEach(Disk::deleteFile);
  }

  /** Frees the names that a run is about to write to. */
  static void makeRoom(Path output, String profile, Consumer<Event> warnings) {
    names(profile).forEach(name -> makeRoom(output.resolve(name), warnings));
    Optional.of(output.resolve(LAST_RESULTS))
        .filter(OwnFiles::isReport)
        .ifPresent(Disk::deleteFile);
  }

  /** Renames a file that has a report's name, but that dgrun did not write. */
  public static void makeRoom(Path file, Consumer<Event> warnings) {
    if (!Files.isRegularFile(file) || file.toFile().length() == 0 || OwnFiles.isReport(file)) {
      return;
    }
    Path saved = file.resolveSibling(file.getFileName() + ".saved");
    for (int number = 2; Files.exists(saved, LinkOption.NOFOLLOW_LINKS); number++) {
      saved = file.resolveSibling(file.getFileName() + ".saved" + number);
    }
    Disk.move(file, saved);
    warnings.accept(
        Event.warning(
            "dgrun did not write %s, and a report takes its place; it is now %s"
                .formatted(Disk.shortPath(file), saved.getFileName())));
  }

  private static List<String> names(String profile) {
    return List.of(
        profile + ".sum",
        profile + ".log",
        JUnitFile.name(profile),
        HtmlPage.NAME,
        ResultsFile.NAME);
  }
}
