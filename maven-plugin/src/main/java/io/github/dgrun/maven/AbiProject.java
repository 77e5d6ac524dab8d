package io.github.dgrun.maven;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.abi.AbiSettings;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.engine.Revision;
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
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.logging.Log;
import org.apache.maven.project.MavenProject;

/** Runs {@code check-abi} with what a project gives it: its artifact, dependencies and releases. */
record AbiProject(MavenBuild build) {
  static final String ACCEPTED = "src/test/abi/accepted.txt";
  private static final String DEFAULT_BASELINE = "src/test/abi/baseline.txt";

  Outcome run(Settings given, Frontend frontend) {
    Optional<Path> named = given.path(AbiSettings.LIBRARY);
    if (named.isEmpty() && build.hasProject() && isPom(build.project())) {
      if (build.execution().getSource() == MojoExecution.Source.CLI
          && build.session().getProjects().stream().allMatch(AbiProject::isPom)) {
        throw new CannotRunException(
            "nothing was compared: every module of this build has the packaging pom; select one that has a library, or set dgrun.library");
      }
      frontend.screen().info("A project of packaging pom has no library; skipped.");
      return Outcome.passed("skipped");
    }
    Path library = named.orElseGet(this::artifact);
    Optional<Path> accepted =
        given
            .path(AbiSettings.ACCEPTED)
            .or(() -> Optional.of(build.base().resolve(ACCEPTED)).filter(Files::exists));
    Settings settings =
        given
            .with(AbiSettings.LIBRARY, library)
            .with(AbiSettings.ACCEPTED, accepted.map(Path::toString).stream().toList())
            .with(AbiSettings.CLASSPATH, dependencies(build.project()));
    if (build.hasProject() && given.find(AbiSettings.LIBRARY_VERSION).isEmpty()) {
      settings = settings.with(AbiSettings.LIBRARY_VERSION, build.project().getVersion());
    }
    if (given.find(AbiSettings.AGAINST_REF).isPresent()
        && given.texts(AbiSettings.BASELINE).equals(List.of(DEFAULT_BASELINE))) {
      settings = settings.with(AbiSettings.BASELINE, List.of());
    }
    Optional<String> release = AbiSettings.release(settings);
    if (release.isPresent()) {
      return againstRelease(release.get(), settings, frontend);
    }
    MavenRevision revisions = new MavenRevision(build);
    return AbiGoal.GOAL
        .doing(
            (checked, checkedFrontend) ->
                AbiGoal.run(
                    checked,
                    checkedFrontend,
                    revision -> withRevision(checked, given, revisions, revision)))
        .run(settings, frontend);
  }

  private static boolean isPom(MavenProject project) {
    return project.getPackaging().equals("pom");
  }

  private static List<String> dependencies(MavenProject project) {
    return project.getArtifacts().stream()
        .map(Artifact::getFile)
        .filter(file -> file != null && file.exists())
        .map(File::getPath)
        .toList();
  }

  private Outcome againstRelease(String baseline, Settings given, Frontend frontend) {
    MavenReleases releases = new MavenReleases(build, given);
    Optional<String> release =
        AbiSettings.isPrevious(baseline)
            ? releases.previous(releases.name(baseline))
            : Optional.of(baseline);
    if (release.isEmpty()) {
      return AbiGoal.firstRelease(
          given,
          frontend,
          "%s has no release before %s"
              .formatted(releases.name(baseline), new AbiSettings(given).libraryVersion()));
    }
    Path fetched = releases.fetch(release.get());
    if (given.path(AbiSettings.LIBRARY).equals(Optional.of(fetched))) {
      throw new CannotRunException(
          "the baseline " + release.get() + " is what this build makes; name an earlier release");
    }
    Settings settings = AbiSettings.withRelease(given, release.get(), fetched);
    if (new AbiSettings(given).needsBaselineClasspath()) {
      // A jar may be published with no POM, or with one that leaves out what it was compiled with.
      settings =
          settings.with(
              AbiSettings.BASELINE_CLASSPATH,
              Lists.concat(
                  releases.dependencies(release.get()), given.texts(AbiSettings.CLASSPATH)));
    }
    return AbiGoal.GOAL.run(settings, frontend);
  }

  /** Takes from the revision's POM what the user left to the working tree's. */
  private Settings withRevision(
      Settings settings, Settings given, MavenRevision revisions, Revision revision) {
    boolean ownArtifact = given.path(AbiSettings.LIBRARY).isEmpty();
    boolean needsClasspath = new AbiSettings(settings).needsBaselineClasspath();
    Optional<MavenProject> former =
        build.hasProject() && (ownArtifact || needsClasspath)
            ? revisions.in(revision).map(MavenBuild::project)
            : Optional.empty();
    if (former.isEmpty()) {
      return settings;
    }
    Settings all = settings;
    if (needsClasspath) {
      // The empty entry tells a class path that is empty from one that is not known.
      all =
          all.with(
              AbiSettings.BASELINE_CLASSPATH,
              Lists.concat(dependencies(former.get()), List.of("")));
    }
    Path archive = archive(former.get()).toPath();
    if (ownArtifact && Files.exists(archive)) {
      all = all.with(AbiSettings.BASELINE, archive.toString());
    }
    return given.find(AbiSettings.LIBRARY_VERSION).isPresent()
        ? all
        : new AbiSettings(all).withRevisionVersion(former.get().getVersion());
  }

  private static File archive(MavenProject project) {
    return RevisionModules.archive(
        project, "", project.getArtifact().getArtifactHandler().getExtension());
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
    File jar = archive(build.project());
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
}
