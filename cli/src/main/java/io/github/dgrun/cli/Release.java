package io.github.dgrun.cli;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.abi.AbiSettings;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.platform.FileTraits;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A released jar in a temporary folder. Maven fetches it, as it knows the user's repositories. */
record Release(Path folder, Path jar) implements AutoCloseable {
  private static final String COPY = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy";

  /** Runs {@code check-abi}, with the baseline fetched first if it is a release. */
  static Outcome check(Settings settings, Frontend frontend) {
    Optional<String> coordinates = AbiSettings.release(settings);
    if (coordinates.isEmpty()) {
      return AbiGoal.GOAL.action().apply(settings, frontend);
    } else if (AbiSettings.isPrevious(coordinates.get())) {
      throw new CannotRunException(
          "only the Maven plugin can look up the previous release; name its version, or a folder of releases");
    }
    try (Release release = fetch(coordinates.get())) {
      return AbiGoal.GOAL
          .action()
          .apply(AbiSettings.withRelease(settings, coordinates.get(), release.jar()), frontend);
    }
  }

  /** From GROUP:ARTIFACT[:EXTENSION[:CLASSIFIER]]:VERSION. */
  private static Release fetch(String coordinates) {
    // The dependency plugin wants the version third.
    List<String> parts = new ArrayList<>(List.of(coordinates.split(":", -1)));
    parts.add(2, parts.remove(parts.size() - 1));
    Path folder;
    try {
      folder = FileTraits.newPrivateFolder("dgrun-");
    } catch (IOException e) {
      throw CannotRunException.io(
          "create a folder in", Path.of(System.getProperty("java.io.tmpdir")), e);
    }
    Finished copy =
        Processes.run(
            Command.of(
                    "mvn",
                    "-B",
                    "-q",
                    COPY,
                    "-Dartifact=" + String.join(":", parts),
                    "-DoutputDirectory=" + folder)
                .in(folder));
    File[] fetched = folder.toFile().listFiles(File::isFile);
    if (!copy.succeeded() || fetched == null || fetched.length != 1) {
      Disk.deleteTree(folder);
      throw new CannotRunException(
          "cannot fetch the baseline "
              + coordinates
              + ": mvn "
              + copy.exit().describe()
              + copy.text()
                  .lines()
                  .filter(line -> line.contains("[ERROR]"))
                  .findFirst()
                  .map(line -> "\n" + line.substring(line.indexOf("[ERROR]")))
                  .orElse(""));
    }
    return new Release(folder, fetched[0].toPath());
  }

  @Override
  public void close() {
    Disk.deleteTree(folder);
  }
}
