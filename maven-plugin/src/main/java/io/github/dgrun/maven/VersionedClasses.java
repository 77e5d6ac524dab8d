package io.github.dgrun.maven;

import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.maven.artifact.versioning.ComparableVersion;
import org.apache.maven.project.MavenProject;

/**
 * Java heeds {@code META-INF/versions} only in a jar. So a multi-release module's folder of classes
 * gets a jar before it, from which javac and the JVM choose as they will from the real one.
 */
record VersionedClasses(MavenBuild build) {
  private static final String VERSIONS = "META-INF/versions";

  /** From this version on, the jar plugin marks any jar that has versioned files. */
  private static final ComparableVersion DETECTS = new ComparableVersion("3.4.0");

  /**
   * The class path, with those jars.
   *
   * @param asModules whether each jar must hold its whole folder, as a module cannot be in two
   *     places
   */
  List<Path> addTo(List<Path> classPath, boolean asModules) {
    List<Path> all = new ArrayList<>();
    for (Path entry : classPath) {
      if (Files.isDirectory(entry.resolve(VERSIONS))) {
        try {
          Optional<MavenProject> module = moduleOf(entry);
          if (module.isPresent() && isMultiRelease(module.get(), entry)) {
            all.add(pack(module.get(), entry, asModules ? "**" : VERSIONS + "/**"));
          }
        } catch (IOException e) {
          throw CannotRunException.io("read the multi-release classes of", entry, e);
        }
      }
      all.add(entry);
    }
    return all;
  }

  private Optional<MavenProject> moduleOf(Path classes) {
    return Stream.concat(Stream.of(build.project()), build.session().getAllProjects().stream())
        .filter(module -> Path.of(module.getBuild().getOutputDirectory()).equals(classes))
        .findFirst();
  }

  /** The jar says so, if this build has made it. Before that, the jar plugin's settings do. */
  private boolean isMultiRelease(MavenProject module, Path classes) throws IOException {
    File packaged = module.getArtifact().getFile();
    if (packaged != null && packaged.isFile() && packaged.getName().endsWith(".jar")) {
      try (JarFile jar = new JarFile(packaged)) {
        return jar.isMultiRelease();
      }
    }
    PluginSettings jar =
        new PluginSettings(
            build, module.getPlugin("org.apache.maven.plugins:maven-jar-plugin"), "default-jar");
    if (jar.version().filter(v -> new ComparableVersion(v).compareTo(DETECTS) >= 0).isPresent()
        && jar.value("detectMultiReleaseJar", "maven.jar.detectMultiReleaseJar")
            .map(Boolean::parseBoolean)
            .orElse(true)) {
      return true;
    }
    Optional<String> entry =
        jar.setting("archive")
            .map(archive -> archive.getChild("manifestEntries"))
            .flatMap(entries -> jar.text(entries.getChild("Multi-Release")));
    Path manifest =
        jar.setting("archive")
            .flatMap(archive -> jar.text(archive.getChild("manifestFile")))
            .map(module.getBasedir().toPath()::resolve)
            .orElse(classes.resolve(JarFile.MANIFEST_NAME));
    if (entry.isPresent() || !Files.exists(manifest)) {
      return entry.filter(Boolean::parseBoolean).isPresent();
    }
    try (InputStream in = Files.newInputStream(manifest)) {
      return Boolean.parseBoolean(
          new Manifest(in).getMainAttributes().getValue(Attributes.Name.MULTI_RELEASE));
    }
  }

  /** The same files give the same jar, which is then left alone, so that results can be reused. */
  private Path pack(MavenProject module, Path classes, String glob) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      add(
          zip,
          JarFile.MANIFEST_NAME,
          "Manifest-Version: 1.0\nMulti-Release: true\n".getBytes(StandardCharsets.UTF_8));
      for (Map.Entry<String, Path> file : FileTree.matching(classes, List.of(glob)).entrySet()) {
        if (!file.getKey().equals(JarFile.MANIFEST_NAME)) {
          add(zip, file.getKey(), Files.readAllBytes(file.getValue()));
        }
      }
    }
    Path jar =
        Path.of(
            build.project().getBuild().getDirectory(),
            "dgrun-multi-release",
            module.getGroupId(),
            module.getArtifactId() + ".jar");
    if (!Files.exists(jar) || !Arrays.equals(Files.readAllBytes(jar), bytes.toByteArray())) {
      Disk.replace(jar, bytes.toByteArray());
    }
    return jar;
  }

  private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(content);
  }
}
