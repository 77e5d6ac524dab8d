package io.github.dgrun.maven;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.abi.AbiSettings;
import io.github.dgrun.internal.abi.jar.Exclusions;
import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.Screen;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.SuiteSettings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Build;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.jspecify.annotations.Nullable;

/** Compares a shared library's or a jar's binary interface with a baseline. */
@Mojo(
    name = "check-abi",
    defaultPhase = LifecyclePhase.VERIFY,
    requiresProject = false,
    requiresDependencyResolution = ResolutionScope.COMPILE,
    threadSafe = true)
public final class CheckAbiMojo extends DgrunMojo {
  private static final String ACCEPTED = "src/test/abi/accepted.txt";

  /** The ELF shared library or the jar. The default is the project's artifact. */
  @Parameter(property = "dgrun.library")
  @Nullable File library;

  /** A text baseline, the older library, or a release's {@code groupId:artifactId:version}. */
  @Parameter(property = "dgrun.baseline", defaultValue = "src/test/abi/baseline.txt")
  String baseline;

  /** Writes the text baseline, and compares nothing. */
  @Parameter(property = "dgrun.update")
  boolean update;

  /**
   * Breaks to accept, each with its reason. The default is {@code src/test/abi/accepted.txt}, if it
   * exists.
   */
  @Parameter(property = "dgrun.accepted")
  @Nullable File accepted;

  /** Fails on changes that still link too, such as a changed constant. */
  @Parameter(property = "dgrun.failOnRisk")
  boolean failOnRisk;

  /** Has libabigail compare the layouts of two ELF libraries, from their debug information. */
  @Parameter(property = "dgrun.abidiff")
  boolean abidiff;

  /**
   * The folders of an ELF library's public headers. Types that they keep opaque may change. Implies
   * {@code abidiff}.
   */
  @Parameter(property = "dgrun.headers")
  List<String> headers = new ArrayList<>();

  /** Packages of a jar to leave out, with those below them. {@code *} stands for any text. */
  @Parameter(property = "dgrun.excludePackages")
  List<String> excludePackages = new ArrayList<>();

  /** Leaves out of a jar whatever has one of these annotations. */
  @Parameter(property = "dgrun.excludeAnnotations")
  List<String> excludeAnnotations = new ArrayList<>();

  /**
   * The folder whose {@code dgrun.toml} has the version rules. The default is {@code src/test/dg}.
   */
  @Parameter(property = "dgrun.srcdir")
  @Nullable File srcdir;

  /** The built-in profile. The default is the one that {@code dgrun.toml} extends, else dgrun. */
  @Parameter(property = "dgrun.tool")
  @Nullable String tool;

  /** Above 0, shows every finding, however many. */
  @Parameter(property = "dgrun.verbose")
  int verbose;

  private final RepositorySystem repositories;

  @Inject
  public CheckAbiMojo(RepositorySystem repositories) {
    this.repositories = repositories;
  }

  @Override
  Outcome run(Screen screen) {
    if (library == null && hasProject() && project.getPackaging().equals("pom")) {
      screen.info("A project of packaging pom has no library; skipped.");
      return Outcome.passed("skipped");
    }
    Path checked = library == null ? artifact() : library.toPath();
    Optional<Path> acceptedFile =
        accepted == null
            ? Optional.of(base().resolve(ACCEPTED)).filter(Files::exists)
            : Optional.of(accepted.toPath());
    List<Path> classpath =
        project.getArtifacts().stream()
            .map(Artifact::getFile)
            .filter(file -> file != null && file.exists())
            .map(File::toPath)
            .toList();
    return AbiGoal.run(
        new AbiSettings(
            checked,
            baselineFile(checked),
            acceptedFile,
            new Exclusions(excludePackages, excludeAnnotations),
            classpath,
            headers.stream().map(base()::resolve).toList(),
            AbiSettings.options(update, abidiff, failOnRisk)),
        new SuiteSettings(
            srcdir == null ? base().resolve("src/test/dg") : srcdir.toPath(),
            output().resolve(AbiGoal.SUBFOLDER),
            tool),
        new Frontend(screen, verbose, test -> "mvn verify"),
        new AbiGoal.Spellings("-Ddgrun.update", ACCEPTED));
  }

  /** What this build packaged, or else what an earlier one did, if nothing has changed since. */
  private Path artifact() {
    if (!hasProject()) {
      throw new CannotRunException(
          "there is no project here, so dgrun.library must name the library");
    }
    File packaged = project.getArtifact().getFile();
    if (packaged != null && packaged.isFile()) {
      return packaged.toPath();
    }
    Build build = project.getBuild();
    File jar =
        new File(
            build.getDirectory(),
            build.getFinalName() + "." + project.getArtifact().getArtifactHandler().getExtension());
    List<String> inputs =
        Lists.concat(
            project.getCompileSourceRoots(),
            List.of(build.getOutputDirectory(), project.getFile().getPath()));
    if (!jar.isFile() || inputs.stream().anyMatch(input -> changedAfter(new File(input), jar))) {
      throw new CannotRunException(
          jar
              + " is missing or older than its sources; run mvn package dgrun:check-abi, or set dgrun.library");
    }
    return jar.toPath();
  }

  /** Folders count too: deleting a source changes nothing else. */
  private static boolean changedAfter(File input, File jar) {
    File[] children = input.listFiles();
    return input.lastModified() > jar.lastModified()
        || (children != null && Stream.of(children).anyMatch(child -> changedAfter(child, jar)));
  }

  private Path baselineFile(Path checked) {
    if (!AbiSettings.isCoordinates(baseline) || new File(base().toFile(), baseline).exists()) {
      return base().resolve(baseline);
    } else if (update) {
      throw new CannotRunException(
          "only a text baseline can be updated, and " + baseline + " is a release");
    }
    try {
      ArtifactRequest request =
          new ArtifactRequest(
              new DefaultArtifact(baseline), project.getRemoteProjectRepositories(), null);
      Path jar =
          repositories
              .resolveArtifact(session.getRepositorySession(), request)
              .getArtifact()
              .getFile()
              .toPath();
      if (jar.equals(checked)) {
        throw new CannotRunException(
            "the baseline " + baseline + " is what this build makes; name an earlier release");
      }
      return jar;
    } catch (ArtifactResolutionException e) {
      throw new CannotRunException(
          "cannot fetch the baseline " + baseline + ": " + e.getMessage(), e);
    }
  }
}
