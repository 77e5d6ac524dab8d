package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.codehaus.plexus.languages.java.jpms.LocationManager;
import org.codehaus.plexus.languages.java.jpms.ResolvePathsRequest;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.artifact.ArtifactTypeRegistry;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** The annotation processors that a project names, with the libraries that they need. */
record Processors(MavenBuild build, CompilerPlugin compiler) {
  static final String SERVICES = "META-INF/services/" + Processor.class.getName();

  /** Those of {@code annotationProcessorPaths}, and then of Maven 4's types of dependency. */
  List<Path> path() {
    boolean useManagement =
        compiler
            .text("annotationProcessorPathsUseDepMgmt")
            .filter(Boolean::parseBoolean)
            .isPresent();
    List<Path> path =
        Lists.concat(
            resolve(
                compiler.entries("annotationProcessorPaths").map(this::dependency).toList(),
                useManagement ? managed() : List.of()),
            resolve(
                build.project().getDependencies().stream()
                    .filter(it -> it.getType().matches("((classpath|modular)-)?processor"))
                    .toList(),
                managed()));
    return Lists.concat(path, servicesOfModules(path).stream().toList());
  }

  private List<Dependency> managed() {
    return Stream.ofNullable(build.project().getDependencyManagement())
        .flatMap(management -> management.getDependencies().stream())
        .toList();
  }

  private Dependency dependency(Xpp3Dom path) {
    Dependency dependency = new Dependency();
    dependency.setGroupId(child(path, "groupId").orElse(""));
    dependency.setArtifactId(child(path, "artifactId").orElse(""));
    dependency.setClassifier(child(path, "classifier").orElse(null));
    dependency.setType(child(path, "type").orElse("jar"));
    dependency.setVersion(child(path, "version").orElseGet(() -> managedVersion(dependency)));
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
    return compiler.text(parent.getChild(name));
  }

  private String managedVersion(Dependency wanted) {
    return managed().stream()
        .filter(other -> other.getManagementKey().equals(wanted.getManagementKey()))
        .map(Dependency::getVersion)
        .filter(Objects::nonNull)
        .findFirst()
        .orElseThrow(
            () ->
                new CannotRunException(
                    "neither annotationProcessorPaths nor dependencyManagement gives a version for "
                        + wanted.getManagementKey()));
  }

  private List<Path> resolve(List<Dependency> processors, List<Dependency> managed) {
    if (processors.isEmpty()) {
      return List.of();
    }
    ArtifactTypeRegistry types = build.session().getRepositorySession().getArtifactTypeRegistry();
    CollectRequest request =
        new CollectRequest(
            processors.stream()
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
          "cannot resolve the annotation processors: " + e.getMessage(), e);
    }
  }

  /**
   * A folder that lists the processors which modules provide. javac takes a processor path or a
   * processor module path, but not both, and on the first it does not read a module's declaration.
   */
  private Optional<Path> servicesOfModules(List<Path> path) {
    List<String> names;
    try {
      names =
          new LocationManager()
              .resolvePaths(ResolvePathsRequest.ofPaths(path)).getPathElements().values().stream()
                  .filter(module -> module != null && !module.isAutomatic())
                  .flatMap(module -> module.provides().stream())
                  .filter(provided -> provided.service().equals(Processor.class.getName()))
                  .flatMap(provided -> provided.providers().stream())
                  .toList();
    } catch (IOException e) {
      throw new CannotRunException(
          "cannot read the annotation processors: " + CannotRunException.describe(e), e);
    }
    if (names.isEmpty()) {
      return Optional.empty();
    }
    Path folder = Path.of(build.project().getBuild().getDirectory(), "dgrun-processors");
    Disk.replace(folder.resolve(SERVICES), String.join("\n", names) + "\n");
    return Optional.of(folder);
  }
}
