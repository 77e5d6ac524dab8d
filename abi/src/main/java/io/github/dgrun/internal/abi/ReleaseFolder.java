package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder with a text baseline or a library for each release, named by its version. */
record ReleaseFolder(Path folder) {
  /** The latest release before this version, or else what was recorded for the version itself. */
  Optional<Path> before(ReleaseVersion version, Path library) {
    Map<ReleaseVersion, Path> releases = new LinkedHashMap<>();
    List<Path> others = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.sorted().toList()) {
        Optional<ReleaseVersion> named = ReleaseVersion.inName(file);
        Path twin = named.isPresent() ? releases.put(named.get(), file) : null;
        if (twin != null && !Files.isSameFile(twin, file)) {
          throw new CannotRunException(
              "%s and %s have the same version; keep one library's releases in a folder"
                  .formatted(twin, file));
        } else if (named.isEmpty() && !file.getFileName().toString().startsWith(".")) {
          others.add(file);
        }
      }
    } catch (IOException e) {
      throw CannotRunException.io("read", folder, e);
    }
    Optional<Path> found =
        new PreviousRelease(version)
            .among(releases.keySet())
            .map(releases::get)
            .or(() -> Optional.ofNullable(releases.get(version)))
            .filter(file -> !Disk.isSameFile(file, library));
    // The wrong folder must not pass for a first release.
    if (found.isEmpty() && !others.isEmpty()) {
      throw new CannotRunException(
          "%s is a folder with no release before %s, and the name of %s has no version, as 1.2.0.txt or shapes-1.2.0.jar has"
              .formatted(folder, version, others.get(0).getFileName()));
    }
    return found;
  }

  Path baselineFor(ReleaseVersion version) {
    return folder.resolve(version + ".txt");
  }
}
