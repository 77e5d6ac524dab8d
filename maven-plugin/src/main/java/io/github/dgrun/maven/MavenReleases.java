package io.github.dgrun.maven;

import io.github.dgrun.internal.abi.ReleaseVersion;
import io.github.dgrun.internal.support.CannotRunException;
import java.util.Optional;
import org.apache.maven.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.eclipse.aether.resolution.VersionRangeResult;
import org.eclipse.aether.transfer.MetadataNotFoundException;

/**
 * The releases of an artifact in the project's repositories and in the local one.
 *
 * @param baseline the word "previous", for the project's own artifact, or coordinates that end in
 *     it
 */
record MavenReleases(MavenBuild build, String baseline) {
  /** The coordinates without a version. */
  String name() {
    if (baseline.contains(":")) {
      return baseline.substring(0, baseline.lastIndexOf(':'));
    } else if (!build.hasProject()) {
      throw new CannotRunException(
          "there is no project here, so the baseline must be GROUP:ARTIFACT:" + baseline);
    }
    Artifact own = build.project().getArtifact();
    return String.join(
        ":", own.getGroupId(), own.getArtifactId(), own.getArtifactHandler().getExtension());
  }

  /** The coordinates of the latest release before this version; empty only if there is none. */
  Optional<String> before(ReleaseVersion version) {
    VersionRangeResult found;
    try {
      found =
          build
              .repositories()
              .resolveVersionRange(
                  build.session().getRepositorySession(),
                  new VersionRangeRequest(
                      new DefaultArtifact(name() + ":[0,)"),
                      build.project().getRemoteProjectRepositories(),
                      null));
    } catch (VersionRangeResolutionException e) {
      throw unknown(String.valueOf(e.getMessage()));
    }
    // A repository that cannot be asked may have the very release that is looked for.
    for (Exception problem : found.getExceptions()) {
      if (!(problem instanceof MetadataNotFoundException)) {
        throw unknown(String.valueOf(problem.getMessage()));
      }
    }
    Optional<ReleaseVersion> previous =
        version.previousAmong(
            found.getVersions().stream()
                .flatMap(one -> ReleaseVersion.parse(one.toString()).stream())
                .toList());
    if (previous.isEmpty() && build.session().isOffline()) {
      throw unknown("Maven is offline, and the local repository knows none before " + version);
    }
    return previous.map(release -> name() + ":" + release);
  }

  private CannotRunException unknown(String cause) {
    return new CannotRunException("cannot find the previous release of " + name() + ": " + cause);
  }
}
