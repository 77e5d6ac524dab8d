package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Globs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Build;
import org.apache.maven.model.Resource;
import org.apache.maven.project.DefaultProjectBuildingRequest;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectBuilder;
import org.apache.maven.project.ProjectBuildingException;
import org.apache.maven.project.ProjectBuildingResult;

/** Refuses what an earlier build made of a module whose sources have changed since. */
record StaleClasses(MavenSession session, MavenProject project, ProjectBuilder builder) {

  /** The inputs of a module's main classes, or of its test classes. */
  private record Sources(String phase, List<String> roots, List<Resource> resources) {}

  /**
   * Each library is a folder of classes or a jar. Those of no module here are taken as they are.
   */
  void refuseAmong(List<Path> libraries) {
    for (MavenProject module : modules()) {
      for (Path library : libraries) {
        Optional<Path> changed =
            sourcesOf(library, module)
                .filter(sources -> !module.hasLifecyclePhase(sources.phase()))
                .filter(sources -> Files.exists(library))
                .flatMap(sources -> changed(sources, library));
        if (changed.isPresent()) {
          throw new CannotRunException(
              "%s has changed since %s was built; put test-compile before the goal%s"
                  .formatted(
                      Disk.shortPath(changed.get()),
                      Disk.shortPath(library),
                      module.equals(project)
                          ? ""
                          : ", in the top folder, and with -am if you give -pl"));
        }
      }
    }
  }

  /** A build that starts in one module's folder knows of the others only through their parent. */
  private List<MavenProject> modules() {
    MavenProject top = project;
    while (top.getParent() != null && top.getParent().getFile() != null) {
      top = top.getParent();
    }
    List<MavenProject> known = session.getAllProjects();
    if (known.contains(top) || project.getArtifacts().isEmpty()) {
      return known;
    }
    List<ProjectBuildingResult> family;
    try {
      family =
          builder.build(
              List.of(top.getFile()),
              true,
              new DefaultProjectBuildingRequest(session.getProjectBuildingRequest()));
    } catch (ProjectBuildingException e) {
      // A broken pom elsewhere does not stop this module's build.
      family = Objects.requireNonNullElse(e.getResults(), List.of());
    }
    return Stream.concat(
            known.stream(),
            family.stream().flatMap(result -> Stream.ofNullable(result.getProject())))
        .distinct()
        .toList();
  }

  private Optional<Sources> sourcesOf(Path library, MavenProject module) {
    Build build = module.getBuild();
    Path installed =
        Path.of(session.getLocalRepository().getBasedir())
            .resolve(session.getLocalRepository().pathOf(module.getArtifact()));
    // Maven 4 keeps what it has packaged in a repository below the top module's target.
    Path packaged =
        Path.of(
            "project-local-repo", module.getGroupId(), module.getArtifactId(), module.getVersion());
    boolean isJar =
        library.toString().endsWith(".jar")
            && Stream.of(installed.getParent(), Path.of(build.getDirectory()), packaged)
                .anyMatch(library.resolveSibling("")::endsWith);
    if (module.getPackaging().equals("pom")) {
      return Optional.empty();
    } else if (library.equals(Path.of(build.getTestOutputDirectory()))
        || (isJar && library.toString().endsWith("-tests.jar"))) {
      return Optional.of(
          new Sources(
              "test-compile", module.getTestCompileSourceRoots(), build.getTestResources()));
    } else if (isJar || library.equals(Path.of(build.getOutputDirectory()))) {
      return Optional.of(
          new Sources("compile", module.getCompileSourceRoots(), build.getResources()));
    }
    return Optional.empty();
  }

  private static Optional<Path> changed(Sources sources, Path library) {
    long built =
        withContents(library).stream()
            .filter(Files::isRegularFile)
            .mapToLong(StaleClasses::time)
            .max()
            .orElse(0);
    for (String folder : sources.roots()) {
      Path root = Path.of(folder);
      for (Path source : withContents(root)) {
        String name = root.relativize(source).toString();
        Path compiled = library.resolve(name.replaceFirst("\\.java$", ".class"));
        // Folders count too: deleting a source changes nothing else.
        if ((name.endsWith(".java") || Files.isDirectory(source))
            && time(source) > (Files.isRegularFile(compiled) ? time(compiled) : built)) {
          return Optional.of(source);
        }
      }
    }
    for (Resource resource : sources.resources()) {
      Path root = Path.of(resource.getDirectory());
      Path copies = library.resolve(Objects.requireNonNullElse(resource.getTargetPath(), ""));
      for (Path file : taken(resource)) {
        Path copy = copies.resolve(root.relativize(file));
        if ((Files.isRegularFile(copy) && !resource.isFiltering())
            ? differ(file, copy)
            : time(file) > built) {
          return Optional.of(file);
        }
      }
    }
    return Optional.empty();
  }

  private static List<Path> taken(Resource resource) {
    Path root = Path.of(resource.getDirectory());
    Globs excluded = new Globs(resource.getExcludes());
    return FileTree.matching(
            root, resource.getIncludes().isEmpty() ? List.of("**") : resource.getIncludes())
        .entrySet()
        .stream()
        .filter(file -> !excluded.test(file.getKey()))
        .map(Map.Entry::getValue)
        .toList();
  }

  private static long time(Path file) {
    return file.toFile().lastModified();
  }

  /** Maven leaves a copy's time alone where its bytes are right, and a plugin may rewrite it. */
  private static boolean differ(Path file, Path copy) {
    try {
      return time(file) > time(copy) && Files.mismatch(file, copy) >= 0;
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    }
  }

  /** A jar, or a folder with the folders and files below it. */
  private static List<Path> withContents(Path root) {
    List<Path> found = new ArrayList<>(List.of(root));
    found.addAll(
        FileTree.list(root, folder -> found.add(root.resolve(folder)), file -> true).values());
    return found;
  }
}
