package io.github.dgrun.maven;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.engine.Revision;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.performance.PerformanceCheck;
import io.github.dgrun.internal.support.CannotRunException;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.maven.artifact.Artifact;

/** This build as it would be in another git revision. It must be made before that is built. */
final class MavenRevision {
  private final MavenBuild build;
  private final Map<File, Long> dependencyTimes = new HashMap<>();

  MavenRevision(MavenBuild build) {
    this.build = build;
    for (Artifact artifact : build.project().getArtifacts()) {
      if (artifact.getFile() != null) {
        dependencyTimes.put(artifact.getFile(), artifact.getFile().lastModified());
      }
    }
  }

  /**
   * The goal, which if it measures a revision gives that its own class path, processors and flags.
   *
   * @param tools the settings that a build gives Java tests
   */
  static Goal servingRevisions(Goal goal, MavenBuild build, Function<MavenBuild, Settings> tools) {
    if (!goal.name().equals(PerformanceCheck.GOAL.name()) || !build.hasProject()) {
      return goal;
    }
    MavenRevision revisions = new MavenRevision(build);
    return goal.doing(
        (settings, frontend) ->
            PerformanceCheck.run(
                settings,
                frontend,
                revision ->
                    tools
                        .apply(revisions.in(revision).orElseThrow(() -> revisions.absent(revision)))
                        // The JDK is the machine's, and no part of what is compared.
                        .with(Schema.JDK, settings.texts(Schema.JDK))));
  }

  /** The module with its dependencies resolved; empty if the revision has no such module. */
  Optional<MavenBuild> in(Revision revision) {
    dependencyTimes.forEach(
        (file, time) -> {
          if (file.lastModified() != time) {
            throw new CannotRunException(
                "building %s replaced %s, which the working tree uses; let revision.build stop before install"
                    .formatted(revision.describe(), file));
          }
        });
    Path repository =
        build.session().getRepositorySession().getLocalRepository().getBasedir().toPath();
    revision.share(repository.toAbsolutePath());
    return new RevisionReactor(build, revision).module();
  }

  private CannotRunException absent(Revision revision) {
    return new CannotRunException(
        "nothing can be compared: %s has no module %s"
            .formatted(revision.describe(), build.project().getArtifactId()));
  }
}
