package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.engine.Revision;
import io.github.dgrun.internal.support.CannotRunException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * Finds in a built revision what stands for the library and its class path.
 *
 * @param settings with whatever the front end knows of the revision already
 */
record RevisionBaseline(Revision revision, AbiSettings settings) {
  /** Whether the revision has the library at all. */
  boolean exists() {
    return settings.given().find(AbiSettings.BASELINE).isPresent() || has(library());
  }

  /** The settings with the revision's files as the baseline. */
  Settings resolve() {
    Settings given = settings.given();
    if (given.find(AbiSettings.BASELINE).isEmpty()) {
      given = given.with(AbiSettings.BASELINE, revision.built(library()).toString());
    }
    List<Path> entries = settings.baselineClasspath().orElseGet(settings::classpath);
    // Entries that all lie outside are today's, and the report is to say so.
    return entries.stream().noneMatch(revision::hasItsOwn)
        ? given
        : given.with(AbiSettings.BASELINE_CLASSPATH, entries.stream().map(this::moved).toList());
  }

  private String moved(Path entry) {
    try {
      return (revision.hasItsOwn(entry) ? revision.built(entry) : entry).toString();
    } catch (CannotRunException e) {
      throw new CannotRunException(
          "%s. If its class path was another, give that with %s"
              .formatted(e.getMessage(), settings.given().spell(AbiSettings.BASELINE_CLASSPATH)),
          e);
    }
  }

  private boolean has(Path file) {
    return revision.counterpart(file).filter(Files::exists).isPresent();
  }

  /** A library that has its version in its name had another name then. */
  private Path library() {
    Path library = settings.library().toAbsolutePath();
    Settings given = settings.given();
    Optional<String> then =
        given
            .find(AbiSettings.BASELINE_VERSION)
            .or(() -> given.find(AbiSettings.AGAINST_REF))
            .flatMap(ReleaseVersion::inRef)
            .map(version -> version.text().replaceFirst("^v", ""));
    Optional<ReleaseVersion> now = ReleaseVersion.inName(library);
    return has(library) || then.isEmpty() || now.isEmpty()
        ? library
        : library.resolveSibling(
            library.getFileName().toString().replace(now.get().text(), then.get()));
  }
}
