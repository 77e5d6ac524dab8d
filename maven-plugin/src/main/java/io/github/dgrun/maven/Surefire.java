package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.artifact.resolver.filter.ArtifactFilter;
import org.apache.maven.artifact.resolver.filter.ScopeArtifactFilter;
import org.apache.maven.shared.artifact.filter.PatternIncludesArtifactFilter;

/** What the project tells Surefire to give its unit tests. */
record Surefire(MavenBuild build, PluginSettings settings) {
  /** Where its configuration is not to be used, the properties that stand in for that still are. */
  static Surefire of(MavenBuild build, MojoValues values) {
    return new Surefire(
        build,
        values.isOn("useSurefireConfiguration")
            ? PluginSettings.of(build, "maven-surefire-plugin", "default-test")
            : new PluginSettings(build, null, "default-test"));
  }

  /** The pom's system properties, of which the later kinds win. */
  Map<String, String> properties() {
    Map<String, String> all = new LinkedHashMap<>();
    settings
        .entries("systemProperties")
        .forEach(
            entry -> {
              if (entry.getName().equals("property")) {
                settings
                    .text(entry.getChild("name"))
                    .ifPresent(name -> all.put(name, settings.verbatim(entry.getChild("value"))));
              } else {
                all.put(entry.getName(), settings.verbatim(entry));
              }
            });
    settings
        .value("systemPropertiesFile", "surefire.systemPropertiesFile")
        .map(build.base()::resolve)
        // Surefire too goes on without a file that is not there.
        .filter(Files::exists)
        .map(Surefire::read)
        .ifPresent(file -> file.forEach((name, value) -> all.put((String) name, (String) value)));
    all.putAll(settings.table("systemPropertyVariables"));
    return all;
  }

  private static Properties read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      Properties properties = new Properties();
      properties.load(in);
      return properties;
    } catch (IOException e) {
      throw CannotRunException.io("read", file, e);
    } catch (IllegalArgumentException e) {
      throw new CannotRunException("cannot read " + file + ": " + e.getMessage(), e);
    }
  }

  boolean passesUserProperties() {
    return settings
        .text("promoteUserPropertiesToSystemProperties")
        .map(Boolean::parseBoolean)
        .orElse(true);
  }

  List<String> excludedVariables() {
    return settings.list("excludedEnvironmentVariables", "surefire.excludedEnvironmentVariables");
  }

  /** The home of the {@code java} that it is told to run. */
  Optional<Path> jvmHome() {
    return settings
        .value("jvm", "jvm")
        .map(java -> Path.of(java).toAbsolutePath().resolveSibling("..").normalize());
  }

  /** The project's class path, without what Surefire leaves out and with what it adds. */
  List<Path> adjust(List<Path> classPath) {
    List<Path> excluded = excludedLibraries();
    List<Path> elements =
        settings.list("additionalClasspathElements", "maven.test.additionalClasspath").stream()
            // As for Surefire, a relative one starts where Maven was started.
            .map(element -> Path.of(element).toAbsolutePath())
            .filter(Files::exists)
            .toList();
    Dependencies dependencies = new Dependencies(build, settings);
    List<Path> libraries =
        dependencies.named("additionalClasspathDependencies").stream()
            .flatMap(one -> dependencies.resolve(List.of(one), List.of()).stream())
            .toList();
    return Lists.concat(
            classPath.stream().filter(entry -> !excluded.contains(entry)).toList(),
            elements,
            libraries)
        .stream()
        .distinct()
        .toList();
  }

  private List<Path> excludedLibraries() {
    List<ArtifactFilter> filters =
        Stream.<ArtifactFilter>concat(
                settings.text("classpathDependencyScopeExclude").stream()
                    .map(ScopeArtifactFilter::new),
                Stream.of(
                    new PatternIncludesArtifactFilter(
                        settings.list(
                            "classpathDependencyExcludes", "maven.test.dependency.excludes"))))
            .toList();
    return build.project().getArtifacts().stream()
        .filter(library -> filters.stream().anyMatch(filter -> filter.include(library)))
        .map(Artifact::getFile)
        .flatMap(Stream::ofNullable)
        .map(file -> file.toPath())
        .toList();
  }
}
