package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.artifact.ArtifactTypeRegistry;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** Libraries that a plugin's settings name, and that Maven therefore has not resolved. */
record Dependencies(MavenBuild build, PluginSettings settings) {
  List<Dependency> named(String setting) {
    return settings.entries(setting).map(entry -> dependency(entry, setting)).toList();
  }

  List<Dependency> managed() {
    return Stream.ofNullable(build.project().getDependencyManagement())
        .flatMap(management -> management.getDependencies().stream())
        .toList();
  }

  private Dependency dependency(Xpp3Dom path, String setting) {
    Dependency dependency = new Dependency();
    dependency.setGroupId(child(path, "groupId").orElse(""));
    dependency.setArtifactId(child(path, "artifactId").orElse(""));
    dependency.setClassifier(child(path, "classifier").orElse(null));
    dependency.setType(child(path, "type").orElse("jar"));
    dependency.setVersion(
        child(path, "version").orElseGet(() -> managedVersion(dependency, setting)));
    for (Xpp3Dom list : path.getChildren("exclusions")) {
      for (Xpp3Dom excluded : list.getChildren()) {
        Exclusion exclusion = new Exclusion();
        exclusion.setGroupId(child(excluded, "groupId").orElse("*"));
        exclusion.setArtifactId(child(excluded, "artifactId").orElse("*"));
        dependency.addExclusion(exclusion);
      }
    }
    return dependency;
  }

  private Optional<String> child(Xpp3Dom parent, String name) {
    return settings.text(parent.getChild(name));
  }

  private String managedVersion(Dependency wanted, String setting) {
    return managed().stream()
        .filter(other -> other.getManagementKey().equals(wanted.getManagementKey()))
        .map(Dependency::getVersion)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(
            () ->
                new CannotRunException(
                    "neither "
                        + setting
                        + " nor dependencyManagement gives a version for "
                        + wanted.getManagementKey()));
  }

  List<Path> resolve(List<Dependency> wanted, List<Dependency> managed) {
    if (wanted.isEmpty()) {
      return List.of();
    }
    ArtifactTypeRegistry types = build.session().getRepositorySession().getArtifactTypeRegistry();
    CollectRequest request =
        new CollectRequest(
            wanted.stream()
                .map(it -> RepositoryUtils.toDependency(it, types).setScope("runtime"))
                .toList(),
            managed.stream().map(it -> RepositoryUtils.toDependency(it, types)).toList(),
            build.project().getRemoteProjectRepositories());
    try {
      return build
          .repositories()
          .resolveDependencies(
              build.session().getRepositorySession(), new DependencyRequest(request, null))
          .getArtifactResults()
          .stream()
          .map(result -> result.getArtifact())
          // A path of the type pom stands only for its dependencies.
          .filter(artifact -> !artifact.getExtension().equals("pom"))
          .map(artifact -> artifact.getFile().toPath())
          .toList();
    } catch (DependencyResolutionException e) {
      throw new CannotRunException(
          "cannot resolve "
              + wanted.stream().map(Dependency::getManagementKey).toList()
              + ": "
              + e.getMessage(),
          e);
    }
  }
}
