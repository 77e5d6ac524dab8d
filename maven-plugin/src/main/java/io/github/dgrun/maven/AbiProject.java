package io.github.dgrun.maven;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.abi.AbiSettings;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Build;
import org.apache.maven.plugin.logging.Log;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;

/** Runs {@code check-abi} with what a project gives it: its artifact, dependencies and releases. */
record AbiProject(MavenBuild build) {
  static final String ACCEPTED = "src/test/abi/accepted.txt";
  private static final String DEFAULT_BASELINE = "src/test/abi/baseline.txt";

  Outcome run(Settings given, Frontend frontend) {
    Optional<Path> named = given.path(AbiSettings.LIBRARY);
    if (named.isEmpty() && build.hasProject() && build.project().getPackaging().equals("pom")) {
      frontend.screen().info("A project of packaging pom has no library; skipped.");
      return Outcome.passed("skipped");
    }
    Path library = named.orElseGet(this::artifact);
    Optional<Path> accepted =
        given
            .path(AbiSettings.ACCEPTED)
            .or(() -> Optional.of(build.base().resolve(ACCEPTED)).filter(Files::exists));
    List<String> dependencies =
        build.project().getArtifacts().stream()
            .map(Artifact::getFile)
            .filter(file -> file != null && file.exists())
            .map(File::getPath)
            .toList();
    Settings settings =
        given
            .with(AbiSettings.LIBRARY, library)
            .with(AbiSettings.ACCEPTED, accepted.map(Path::toString).stream().toList())
            .with(AbiSettings.CLASSPATH, dependencies);
    if (build.hasProject() && given.find(AbiSettings.LIBRARY_VERSION).isEmpty()) {
      settings = settings.with(AbiSettings.LIBRARY_VERSION, build.project().getVersion());
    }
    if (given.find(AbiSettings.AGAINST_REF).isPresent()
        && given.texts(AbiSettings.BASELINE).equals(List.of(DEFAULT_BASELINE))) {
      settings = settings.with(AbiSettings.BASELINE, List.of());
    }
    Optional<String> release = AbiSettings.release(settings);
    if (release.filter(AbiSettings::isPrevious).isPresent()) {
      MavenReleases releases = new MavenReleases(build, release.get());
      release = releases.before(new AbiSettings(settings).libraryVersion());
      if (release.isEmpty()) {
        return AbiGoal.firstRelease(settings, frontend, releases.name());
      }
    }
    if (release.isPresent()) {
      settings = AbiSettings.withRelease(settings, release.get(), fetch(release.get(), library));
    }
    return AbiGoal.GOAL.run(settings, frontend);
  }

  /**
   * Whether the check is skipped along with the tests. A release is often built that way, so it is
   * said aloud.
   */
  static boolean isSkippedWithTests(Predicate<String> isOn, Log log) {
    boolean skipped =
        (isOn.test("skipTests") || isOn.test("skipAllTests"))
            && !isOn.test(AbiSettings.IGNORE_SKIP_TESTS.name());
    if (skipped) {
      log.warn(
          "Tests are skipped, so the interface is not checked either; -D%s checks it all the same."
              .formatted(AbiSettings.IGNORE_SKIP_TESTS.property()));
    }
    return skipped;
  }

  /** What this build packaged, or else what an earlier one did, if nothing has changed since. */
  private Path artifact() {
    if (!build.hasProject()) {
      throw new CannotRunException(
          "there is no project here, so dgrun.library must name the library");
    }
    File packaged = build.project().getArtifact().getFile();
    if (packaged != null && packaged.isFile()) {
      return packaged.toPath();
    }
    Build places = build.project().getBuild();
    File jar =
        new File(
            places.getDirectory(),
            places.getFinalName()
                + "."
                + build.project().getArtifact().getArtifactHandler().getExtension());
    List<String> inputs =
        Lists.concat(
            build.project().getCompileSourceRoots(),
            List.of(places.getOutputDirectory(), build.project().getFile().getPath()));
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

  private Path fetch(String baseline, Path checked) {
    try {
      ArtifactRequest request =
          new ArtifactRequest(
              new DefaultArtifact(baseline), build.project().getRemoteProjectRepositories(), null);
      Path jar =
          build
              .repositories()
              .resolveArtifact(build.session().getRepositorySession(), request)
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
