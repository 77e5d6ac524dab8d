package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.DependencyResolutionRequiredException;

/** What Java tests take from the project and from its compiler plugin's settings for tests. */
record JavaProject(MavenBuild build) {
  /** An output folder that should exist stays, so that the runner refuses to go without it. */
  List<Path> classPath() {
    List<String> elements;
    try {
      elements = new ArrayList<>(build.project().getTestClasspathElements());
    } catch (DependencyResolutionRequiredException e) {
      throw new CannotRunException(String.valueOf(e.getMessage()), e);
    }
    List<String> needed =
        hasSources(build.project().getCompileSourceRoots())
            ? List.of(build.project().getBuild().getOutputDirectory())
            : List.of();
    elements.removeIf(element -> !Files.exists(Path.of(element)) && !needed.contains(element));
    return elements.stream().map(Path::of).toList();
  }

  private boolean hasSources(List<String> roots) {
    return !build.project().getPackaging().equals("pom")
        && roots.stream()
            .anyMatch(root -> !FileTree.matching(Path.of(root), List.of("**/*.java")).isEmpty());
  }

  /** Whether the project's classes are a module. */
  boolean isModule() {
    return Files.exists(output().resolve("module-info.class"))
        || !FileTree.matching(output().resolve("META-INF/versions"), List.of("*/module-info.class"))
            .isEmpty();
  }

  Path output() {
    return Path.of(build.project().getBuild().getOutputDirectory());
  }

  private boolean hasOwnProcessor() {
    return Files.exists(output().resolve(Processors.SERVICES));
  }

  /** A project's own processor goes first, to have its own versions of libraries. */
  List<Path> processorPath() {
    List<Path> named = new Processors(build, new CompilerPlugin(build).settings()).path();
    return Lists.concat(hasOwnProcessor() && !named.isEmpty() ? classPath() : List.of(), named);
  }

  List<String> javacFlags(boolean useCompilerArgs) {
    CompilerPlugin compiler = new CompilerPlugin(build);
    List<String> flags = new ArrayList<>(compiler.flags());
    if (useCompilerArgs) {
      flags.addAll(compiler.arguments());
    }
    List<String> processors = compiler.settings().texts("annotationProcessors");
    if (hasOwnProcessor()) {
      // These settings only keep the processor from running on itself, before it is built.
      flags.removeIf(CompilerPlugin.NO_PROCESSORS::equals);
    } else if (!processors.isEmpty()) {
      flags.addAll(List.of("-processor", String.join(",", processors)));
    }
    if (flags.stream().anyMatch(flag -> flag.matches("--?(release|source|add-|Xlint).*"))) {
      // That the project's level is old, or its module is not there, is no fault of a test.
      flags.add("-Xlint:-options");
    }
    return flags;
  }
}
