package io.github.dgrun.maven;

import io.github.dgrun.internal.abi.AbiSettings;
import io.github.dgrun.internal.abi.PreviousRelease;
import io.github.dgrun.internal.abi.ReleaseVersion;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.CannotRunException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.model.DistributionManagement;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositoryException;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.repository.RemoteRepository;
import org.eclipse.aether.repository.RepositoryPolicy;
import org.eclipse.aether.resolution.ArtifactDescriptorRequest;
import org.eclipse.aether.resolution.ArtifactDescriptorResult;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.VersionRangeRequest;
import org.eclipse.aether.resolution.VersionRangeResolutionException;
import org.eclipse.aether.resolution.VersionRangeResult;
import org.eclipse.aether.transfer.MetadataNotFoundException;
import org.jspecify.annotations.Nullable;

/** The releases of an artifact in the project's repositories and in the local one. */
final class MavenReleases {
  private final MavenBuild build;
  private final Settings given;
  private final List<RemoteRepository> repositories;

  MavenReleases(MavenBuild build, Settings given) {
    this.build = build;
    this.given = given;
    repositories = new ArrayList<>(build.project().getRemoteProjectRepositories());
  }

  /**
   * The coordinates without a version.
   *
   * @param baseline the word "previous", for the project's own artifact, or coordinates that end in
   *     it
   */
  String name(String baseline) {
    if (baseline.contains(":")) {
      return baseline.substring(0, baseline.lastIndexOf(':'));
    } else if (!build.hasProject()) {
      throw new CannotRunException(
          "there is no project here, so the baseline must be GROUP:ARTIFACT:" + baseline);
    }
    var own = build.project().getArtifact();
    return String.join(
        ":", own.getGroupId(), own.getArtifactId(), own.getArtifactHandler().getExtension());
  }

  /**
   * The coordinates of the release before the library; empty only if it is proven or stated that
   * there is none.
   */
  Optional<String> previous(String name) {
    PreviousRelease choice = new PreviousRelease(new AbiSettings(given).libraryVersion());
    Answer answer = ask(name);
    if (choice.among(answer.releases()).isEmpty() && deployment().isPresent()) {
      // Releases often go where the project takes nothing from.
      repositories.add(deployment().get());
      answer = ask(name);
    }
    Optional<ReleaseVersion> previous = choice.among(answer.releases());
    // A repository that cannot be asked may have the very release that is looked for.
    Optional<String> doubt = answer.failure();
    if (previous.isPresent() && doubt.isPresent()) {
      throw unknown(name, doubt.get());
    } else if (previous.isEmpty() && !given.isOn(AbiSettings.FIRST_RELEASE)) {
      doubt = doubt.isPresent() ? doubt : whyNotFirst(choice, answer);
      if (doubt.isPresent()) {
        throw unknown(
            name,
            "%s. Name one with %s, or say with %s that there is none"
                .formatted(
                    doubt.get(),
                    given.spell(AbiSettings.BASELINE),
                    given.spell(AbiSettings.FIRST_RELEASE)));
      }
    }
    return previous.map(release -> name + ":" + release);
  }

  private record Answer(List<String> versions, Optional<String> failure) {
    List<ReleaseVersion> releases() {
      return versions.stream().flatMap(one -> ReleaseVersion.parse(one).stream()).toList();
    }
  }

  private Answer ask(String name) {
    DefaultRepositorySystemSession session = build.repositorySessionWithoutReactor();
    // Maven would otherwise answer from what it learnt up to a day ago.
    session.setUpdatePolicy(RepositoryPolicy.UPDATE_POLICY_ALWAYS);
    try {
      VersionRangeResult found =
          build
              .repositories()
              .resolveVersionRange(
                  session,
                  new VersionRangeRequest(new DefaultArtifact(name + ":(,)"), repositories, null));
      return new Answer(
          found.getVersions().stream().map(String::valueOf).toList(),
          found.getExceptions().stream()
              .filter(problem -> !(problem instanceof MetadataNotFoundException))
              .map(problem -> String.valueOf(problem.getMessage()))
              .findFirst());
    } catch (VersionRangeResolutionException e) {
      throw unknown(name, String.valueOf(e.getMessage()));
    }
  }

  private Optional<RemoteRepository> deployment() {
    return Optional.ofNullable(build.project().getDistributionManagement())
        .map(DistributionManagement::getRepository)
        .map(
            one -> new RemoteRepository.Builder(one.getId(), one.getLayout(), one.getUrl()).build())
        .map(
            one ->
                build
                    .repositories()
                    .newDeploymentRepository(build.session().getRepositorySession(), one));
  }

  private Optional<String> whyNotFirst(PreviousRelease choice, Answer answer) {
    List<String> unread =
        answer.versions().stream()
            .filter(one -> ReleaseVersion.parse(one).isEmpty() && !one.endsWith("SNAPSHOT"))
            .toList();
    if (build.session().isOffline()) {
      return Optional.of("Maven is offline, and knows none before " + choice.version());
    } else if (!unread.isEmpty()) {
      return Optional.of("it is not clear whether " + unread.get(0) + " is an earlier one");
    } else if (choice.isOvertakenIn(answer.releases())) {
      return Optional.of("there are releases, but all are later than " + choice.version());
    } else if (repositories.stream().noneMatch(one -> one.getPolicy(false).isEnabled())) {
      return Optional.of("the project has no repository of releases");
    }
    return Optional.empty();
  }

  private static CannotRunException unknown(String name, String cause) {
    return new CannotRunException("cannot find the previous release of " + name + ": " + cause);
  }

  Path fetch(String release) {
    try {
      return build
          .repositories()
          .resolveArtifact(
              build.session().getRepositorySession(),
              new ArtifactRequest(new DefaultArtifact(release), repositories, null))
          .getArtifact()
          .getFile()
          .toPath();
    } catch (ArtifactResolutionException e) {
      throw new CannotRunException(
          "cannot fetch the baseline " + release + ": " + e.getMessage(), e);
    }
  }

  private static boolean isForCompiling(@Nullable Dependency dependency) {
    return dependency != null && !dependency.getScope().matches("test|runtime");
  }

  /** The class path that a release was compiled with, as its own POM has it. */
  List<String> dependencies(String release) {
    DefaultRepositorySystemSession session = build.repositorySessionWithoutReactor();
    Artifact artifact = new DefaultArtifact(release);
    try {
      ArtifactDescriptorResult pom =
          build
              .repositories()
              .readArtifactDescriptor(
                  session, new ArtifactDescriptorRequest(artifact, repositories, null));
      CollectRequest request =
          new CollectRequest(
                  pom.getDependencies().stream()
                      .filter(one -> !one.getScope().equals("test"))
                      .toList(),
                  pom.getManagedDependencies(),
                  repositories)
              .setRootArtifact(artifact);
      return build
          .repositories()
          .resolveDependencies(
              session,
              new DependencyRequest(
                  request, (node, parents) -> isForCompiling(node.getDependency())))
          .getArtifactResults()
          .stream()
          .map(result -> result.getArtifact().getFile().getPath())
          .toList();
    } catch (RepositoryException e) {
      throw new CannotRunException(
          "cannot fetch the dependencies of the baseline %s: %s. Give them with %s"
              .formatted(release, e.getMessage(), given.spell(AbiSettings.BASELINE_CLASSPATH)),
          e);
    }
  }
}
