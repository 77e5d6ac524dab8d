package io.github.dgrun.maven;

import io.github.dgrun.internal.engine.Revision;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.artifact.resolver.filter.CumulativeScopeArtifactFilter;
import org.apache.maven.execution.DefaultMavenExecutionRequest;
import org.apache.maven.execution.DefaultMavenExecutionResult;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.DependencyResolutionResult;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingRequest;
import org.apache.maven.project.ProjectBuildingResult;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.graph.Dependency;

/** Has Maven read a revision's POMs, and resolve one module's dependencies among them. */
final class RevisionReactor {
  private static final Pattern DEFINITION =
      Pattern.compile("(?m)(?<!\\S)(?:-D\\s*|--define[\\s=]+)([^\\s=]+)(?:=(\\S*))?");

  private final MavenBuild build;
  private final Revision revision;
  private final Properties userProperties = new Properties();
  private final Properties systemProperties = new Properties();
  private final DefaultRepositorySystemSession repositories;

  RevisionReactor(MavenBuild build, Revision revision) {
    this.build = build;
    this.revision = revision;
    userProperties.putAll(build.session().getUserProperties());
    systemProperties.putAll(build.session().getSystemProperties());
    takeItsOwnConfiguration();
    // Maven 3.8 would answer with the working tree's parents and imports, which have the same
    // names.
    System.setProperty("maven.defaultProjectBuilder.disableGlobalModelCache", "true");
    repositories = build.repositorySessionWithoutReactor();
    repositories.setUserProperties(userProperties).setSystemProperties(systemProperties);
  }

  /** Versions are often set in .mvn/maven.config, which belongs to the revision as its POMs do. */
  private void takeItsOwnConfiguration() {
    File root = build.session().getRequest().getMultiModuleProjectDirectory();
    Optional<Path> former = Optional.ofNullable(root).flatMap(this::counterpart);
    if (former.isPresent()) {
      definitionsIn(root.toPath())
          .forEach(
              (name, value) -> {
                userProperties.remove(name, value);
                systemProperties.remove(name, value);
              });
      definitionsIn(former.get()).forEach(userProperties::putIfAbsent);
      systemProperties.setProperty("maven.multiModuleProjectDirectory", former.get().toString());
    }
  }

  private static Map<String, String> definitionsIn(Path root) {
    Path file = root.resolve(".mvn/maven.config");
    Map<String, String> definitions = new HashMap<>();
    DEFINITION
        .matcher(Files.exists(file) ? Text.read(file).replaceAll("(?m)^#.*", "") : "")
        .results()
        .forEach(
            one -> definitions.put(one.group(1), one.group(2) == null ? "true" : one.group(2)));
    return definitions;
  }

  /** The module of the current one's name, or else the one in its place. */
  Optional<MavenBuild> module() {
    try {
      List<MavenProject> modules = modules();
      MavenProject current = build.project();
      Optional<Path> place = counterpart(current.getFile());
      Optional<MavenProject> former =
          Stream.concat(
                  modules.stream().filter(one -> name(one).equals(name(current))),
                  modules.stream().filter(one -> place.equals(Optional.of(one.getFile().toPath()))))
              .findFirst();
      return former.isEmpty() ? Optional.empty() : Optional.of(resolve(former.get(), modules));
    } catch (ProjectBuildingException e) {
      throw new CannotRunException(
          "cannot read the POMs of " + revision.describe() + ": " + e.getMessage(), e);
    }
  }

  private static String name(MavenProject project) {
    return project.getGroupId() + ":" + project.getArtifactId();
  }

  /** Maven may have been started in one module, so every POM around this one is read. */
  private List<MavenProject> modules() throws ProjectBuildingException {
    List<File> poms = new ArrayList<>();
    for (MavenProject one = build.project(); one != null; one = one.getParent()) {
      Stream.ofNullable(one.getFile()).forEach(pom -> poms.add(0, pom));
    }
    for (File up = build.project().getBasedir(); up != null; up = up.getParentFile()) {
      poms.add(0, new File(up, "pom.xml"));
    }
    Stream.ofNullable(build.session().getRequest().getPom()).forEach(pom -> poms.add(0, pom));
    List<MavenProject> modules = new ArrayList<>();
    for (Path pom : poms.stream().flatMap(one -> counterpart(one).stream()).toList()) {
      if (Files.isRegularFile(pom)
          && modules.stream().noneMatch(known -> known.getFile().toPath().equals(pom))) {
        build.projects().build(List.of(pom.toFile()), true, request()).stream()
            .map(ProjectBuildingResult::getProject)
            .forEach(modules::add);
      }
    }
    return modules;
  }

  private Optional<Path> counterpart(File file) {
    return revision.counterpart(file.toPath().toAbsolutePath());
  }

  private ProjectBuildingRequest request() {
    ProjectBuildingRequest request =
        new DefaultProjectBuildingRequest(build.session().getProjectBuildingRequest());
    // Given a project, Maven would take it for the result.
    request.setProject(null);
    return request
        .setUserProperties(userProperties)
        .setSystemProperties(systemProperties)
        .setRepositorySession(repositories)
        .setResolveDependencies(false);
  }

  @SuppressWarnings("deprecation") // Maven 3 has no other way to make a session.
  private MavenBuild resolve(MavenProject module, List<MavenProject> modules)
      throws ProjectBuildingException {
    RevisionModules siblings = new RevisionModules(modules, build.project());
    repositories.setWorkspaceReader(siblings);
    ProjectBuildingResult result =
        build.projects().build(module.getFile(), request().setResolveDependencies(true));
    String scope = build.execution().getMojoDescriptor().getDependencyResolutionRequired();
    requireResolved(result.getDependencyResolutionResult(), scope);
    MavenProject project = result.getProject();
    project.setArtifactFilter(new CumulativeScopeArtifactFilter(List.of(scope)));
    siblings.outputsNeededBy(project).forEach(revision::requireBuilt);
    MavenSession session =
        new MavenSession(
            build.session().getContainer(),
            repositories,
            DefaultMavenExecutionRequest.copy(build.session().getRequest())
                .setUserProperties(userProperties)
                .setSystemProperties(systemProperties),
            new DefaultMavenExecutionResult());
    session.setProjects(modules);
    session.setAllProjects(modules);
    session.setCurrentProject(project);
    return build.with(session, project);
  }

  /** Maven builds a project even if it cannot resolve its dependencies. */
  private void requireResolved(DependencyResolutionResult result, String scope) {
    List<Exception> problems = new ArrayList<>(result.getCollectionErrors());
    for (Dependency missing : result.getUnresolvedDependencies()) {
      if (scope.equals("test") || !missing.getScope().matches("test|runtime")) {
        problems.addAll(result.getResolutionErrors(missing));
      }
    }
    if (!problems.isEmpty()) {
      throw new CannotRunException(
          "cannot resolve the dependencies of %s: %s"
              .formatted(revision.describe(), problems.get(0).getMessage()));
    }
  }
}
