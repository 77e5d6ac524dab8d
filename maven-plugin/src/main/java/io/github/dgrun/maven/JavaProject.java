package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.graph.Exclusion;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** What Java tests take from the project and from its compiler plugin's settings for tests. */
record JavaProject(MavenProject project, MavenSession session, RepositorySystem repositories) {
  private static final String PROCESSORS =
      "META-INF/services/javax.annotation.processing.Processor";

  /** An output folder that should exist stays, so that the runner refuses to go without it. */
  List<Path> classPath() {
    List<String> elements;
    try {
      elements = new ArrayList<>(project.getTestClasspathElements());
    } catch (DependencyResolutionRequiredException e) {
      throw new CannotRunException(String.valueOf(e.getMessage()), e);
    }
    List<String> needed =
        hasSources(project.getCompileSourceRoots())
            ? List.of(project.getBuild().getOutputDirectory())
            : List.of();
    elements.removeIf(element -> !Files.exists(Path.of(element)) && !needed.contains(element));
    return elements.stream().map(Path::of).toList();
  }

  private boolean hasSources(List<String> roots) {
    return !project.getPackaging().equals("pom")
        && roots.stream()
            .anyMatch(root -> !FileTree.matching(Path.of(root), List.of("**/*.java")).isEmpty());
  }

  /** A project's own processor goes first, to have its own versions of libraries. */
  List<Path> processorPath() {
    List<Dependency> paths =
        children(setting("annotationProcessorPaths")).map(this::dependency).toList();
    if (paths.isEmpty()) {
      return List.of();
    }
    boolean hasOwn = Files.exists(Path.of(project.getBuild().getOutputDirectory(), PROCESSORS));
    CollectRequest request =
        new CollectRequest(paths, List.of(), project.getRemoteProjectRepositories());
    try {
      return Lists.concat(
          hasOwn ? classPath() : List.of(),
          repositories
              .resolveDependencies(
                  session.getRepositorySession(), new DependencyRequest(request, null))
              .getArtifactResults()
              .stream()
              .map(result -> result.getArtifact().getFile().toPath())
              .toList());
    } catch (DependencyResolutionException e) {
      throw new CannotRunException("cannot resolve annotationProcessorPaths: " + e.getMessage(), e);
    }
  }

  private Dependency dependency(Xpp3Dom path) {
    String group = text(path, "groupId").orElse("");
    String name = text(path, "artifactId").orElse("");
    return new Dependency(
        new DefaultArtifact(
            group,
            name,
            text(path, "classifier").orElse(""),
            text(path, "type").orElse("jar"),
            text(path, "version").orElseGet(() -> managedVersion(group, name))),
        "runtime",
        false,
        children(Optional.ofNullable(path.getChild("exclusions")))
            .map(
                excluded ->
                    new Exclusion(
                        text(excluded, "groupId").orElse("*"),
                        text(excluded, "artifactId").orElse("*"),
                        "*",
                        "*"))
            .toList());
  }

  private String managedVersion(String group, String name) {
    return Stream.ofNullable(project.getDependencyManagement())
        .flatMap(management -> management.getDependencies().stream())
        .filter(other -> other.getGroupId().equals(group) && other.getArtifactId().equals(name))
        .map(other -> other.getVersion())
        .findFirst()
        .orElseThrow(
            () ->
                new CannotRunException(
                    "annotationProcessorPaths gives no version for " + group + ":" + name));
  }

  List<String> javacFlags() {
    List<String> flags = new ArrayList<>();
    Optional<String> release = level("testRelease", "release");
    release.ifPresent(value -> flags.addAll(List.of("--release", value)));
    if (release.isEmpty()) {
      level("testSource", "source").ifPresent(value -> flags.addAll(List.of("-source", value)));
      level("testTarget", "target").ifPresent(value -> flags.addAll(List.of("-target", value)));
    }
    if (!flags.isEmpty()) {
      // That the project's level is old is no fault of a test.
      flags.add("-Xlint:-options");
    }
    value("encoding", "project.build.sourceEncoding")
        .ifPresent(encoding -> flags.addAll(List.of("-encoding", encoding)));
    if (value("enablePreview", "maven.compiler.enablePreview").equals(Optional.of("true"))
        || children(setting("compilerArgs"))
            .anyMatch(argument -> "--enable-preview".equals(argument.getValue()))) {
      flags.add("--enable-preview");
    }
    return flags;
  }

  private Optional<String> level(String forTests, String general) {
    return Stream.of(forTests, general)
        .flatMap(name -> value(name, "maven.compiler." + name).stream())
        .findFirst();
  }

  private Optional<String> value(String name, String property) {
    return setting(name)
        .map(Xpp3Dom::getValue)
        .or(() -> Optional.ofNullable(session.getUserProperties().getProperty(property)))
        .or(() -> Optional.ofNullable(project.getProperties().getProperty(property)))
        .map(String::strip)
        .filter(value -> !value.isEmpty());
  }

  private Optional<Xpp3Dom> setting(String name) {
    Plugin compiler = project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
    if (compiler == null) {
      return Optional.empty();
    }
    return Stream.concat(
            compiler.getExecutions().stream()
                .filter(execution -> execution.getId().equals("default-testCompile"))
                .map(execution -> execution.getConfiguration()),
            Stream.ofNullable(compiler.getConfiguration()))
        .filter(Objects::nonNull)
        .flatMap(configuration -> Stream.ofNullable(((Xpp3Dom) configuration).getChild(name)))
        .findFirst();
  }

  private static Stream<Xpp3Dom> children(Optional<Xpp3Dom> parent) {
    return parent.stream().flatMap(node -> Stream.of(node.getChildren()));
  }

  private static Optional<String> text(Xpp3Dom parent, String name) {
    return Optional.ofNullable(parent.getChild(name)).map(Xpp3Dom::getValue).map(String::strip);
  }
}
