package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.annotation.processing.Processor;
import org.codehaus.plexus.languages.java.jpms.LocationManager;
import org.codehaus.plexus.languages.java.jpms.ResolvePathsRequest;

/** The annotation processors that a project names, with the libraries that they need. */
record Processors(MavenBuild build, PluginSettings compiler) {
  static final String SERVICES = "META-INF/services/" + Processor.class.getName();

  /** Those of {@code annotationProcessorPaths}, and then of Maven 4's types of dependency. */
  List<Path> path() {
    boolean useManagement =
        compiler
            .text("annotationProcessorPathsUseDepMgmt")
            .filter(Boolean::parseBoolean)
            .isPresent();
    Dependencies dependencies = new Dependencies(build, compiler);
    List<Path> path =
        Lists.concat(
            dependencies.resolve(
                dependencies.named("annotationProcessorPaths"),
                useManagement ? dependencies.managed() : List.of()),
            dependencies.resolve(
                build.project().getDependencies().stream()
                    .filter(it -> it.getType().matches("((classpath|modular)-)?processor"))
                    .toList(),
                dependencies.managed()));
    return Lists.concat(path, servicesOfModules(path).stream().toList());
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
