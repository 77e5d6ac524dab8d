package io.github.dgrun.internal.performance.sample;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The folder in which the latest runs are kept, for the plots. */
public record KeptRuns(Path folder) {
  private static final int KEPT = 30;
  private static final Pattern NAME = Pattern.compile("run-\\d{8}T\\d{9}Z\\.json");
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmssSSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /**
   * Adds a run, and returns those that are kept, the oldest first.
   *
   * @param inUse a file that must not be deleted, however old
   * @param warnings is told of each file that cannot be read; that is left where it is
   */
  public List<RunRecord> add(RunRecord run, Predicate<Path> inUse, Consumer<String> warnings) {
    String name = "run-" + STAMP.format(Instant.parse(run.time())) + ".json";
    RunFile.write(folder.resolve(name), new RunRecord(run.time(), run.tests(), Map.of()));
    List<RunRecord> kept = new ArrayList<>();
    try {
      List<Path> newestFirst = new ArrayList<>(Disk.children(folder));
      newestFirst.removeIf(file -> !NAME.matcher(file.getFileName().toString()).matches());
      Collections.reverse(newestFirst);
      for (Path file : newestFirst) {
        try {
          RunRecord earlier = RunFile.read(file);
          if (kept.size() < KEPT) {
            kept.add(0, earlier);
          } else if (!inUse.test(file)) {
            Files.delete(file);
          }
        } catch (CannotRunException e) {
          warnings.accept("a kept run is left out of the plots: " + e.getMessage());
        }
      }
    } catch (IOException e) {
      throw CannotRunException.io("tidy", folder, e);
    }
    return kept;
  }
}
