package io.github.dgrun.internal.abi;

import io.github.dgrun.internal.abi.jar.Exclusions;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.SettingGroup;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.support.CannotRunException;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings that only {@code check-abi} takes, and what they come to in one run. */
public record AbiSettings(Settings given) {
  static final SettingGroup GROUP = new SettingGroup();

  /** Stands for the latest release before the library's version. */
  private static final String PREVIOUS = "previous";

  public static final Setting<Path> LIBRARY =
      GROUP.path(
          "--library FILE",
          "The ELF shared library or the jar. In Maven, the project's artifact.",
          Setting.Trait.REQUIRED);
  public static final Setting<String> BASELINE =
      GROUP.text(
          "--baseline FILE",
          "A text baseline, the older library, a folder of releases, or GROUP:ARTIFACT:VERSION. In Maven, also the word previous.");
  public static final Setting<String> AGAINST_REF =
      GROUP.text(
          "--against-ref REF",
          "Compare with this git revision, built by revision.build of dgrun.toml.");
  static final Setting<Boolean> UPDATE =
      GROUP.onOff("--update", "Write the text baseline, and compare nothing.");
  public static final Setting<Boolean> FIRST_RELEASE =
      GROUP.onOff(
          "--first-release", "Pass if there is no baseline, as nothing has been released yet.");
  public static final Setting<Path> ACCEPTED =
      GROUP.path(
          "--accepted FILE",
          "Breaks to accept, each with its reason. In Maven, src/test/abi/accepted.txt.");
  static final Setting<Boolean> FAIL_ON_RISK =
      GROUP.onOff(
          "--fail-on-risk", "Fail on changes that still link too, such as a changed constant.");
  static final Setting<Boolean> SOURCE =
      GROUP.onOff("--source", "Jars: fail also on changes with which clients no longer compile.");
  static final Setting<Boolean> SERIALIZATION =
      GROUP.onOff(
          "--serialization",
          "Jars: fail also if what the baseline serialized can no longer be read.");
  static final Setting<Boolean> SEMVER =
      GROUP.onOff(
          "--semver", "Allow breaks in a major release, and additions only in a minor one.");
  static final Setting<Boolean> REMOVE_ONLY_DEPRECATED =
      GROUP.onOff(
          "--remove-only-deprecated", "Jars: only what the baseline deprecates may be removed.");
  public static final Setting<String> LIBRARY_VERSION =
      GROUP.text(
          "--library-version VERSION",
          "Default: the one in the library's name. In Maven, the project's.");
  static final Setting<String> BASELINE_VERSION =
      GROUP.text(
          "--baseline-version VERSION",
          "Default: the one that the baseline records or has in its name.");
  public static final Setting<Boolean> IGNORE_SKIP_TESTS =
      GROUP.onOff(
          "ignoreSkipTests:", "Check the interface even when skipTests or maven.test.skip is set.");
  static final Setting<Boolean> ABIDIFF =
      GROUP.onOff("--abidiff", "ELF: fail if layouts cannot be compared.");
  static final Setting<Boolean> SYMBOLS_ONLY =
      GROUP.onOff("--symbols-only", "ELF: do not compare layouts, even with debug information.");
  static final Setting<String> HEADERS =
      GROUP.list(
          "--headers DIR",
          "ELF: the public headers; types that they keep opaque may change. Implies abidiff.");
  static final Setting<String> EXCLUDE_PACKAGES =
      GROUP.list(
          "excludePackages: --exclude-package GLOB",
          "Jars: leave out a package and those below it.",
          Setting.Trait.COMMAS);
  static final Setting<String> EXCLUDE_ANNOTATIONS =
      GROUP.list(
          "excludeAnnotations: --exclude-annotation NAME",
          "Jars: leave out what has this annotation.",
          Setting.Trait.COMMAS);
  public static final Setting<String> CLASSPATH =
      GROUP.classPath(
          "--classpath CP",
          "Jars: where supertypes from other libraries are.",
          Setting.Trait.NOT_IN_MAVEN);
  public static final Setting<String> BASELINE_CLASSPATH =
      GROUP.classPath(
          "--baseline-classpath CP",
          "Jars: the same for an older jar. In Maven, what a release's or a revision's POM gives.");

  Path library() {
    return given.path(LIBRARY).orElseThrow();
  }

  Path baseline() {
    return given
        .base()
        .resolve(
            given
                .find(BASELINE)
                .orElseThrow(
                    () ->
                        new CannotRunException(
                            "there is nothing to compare with: give %s or %s; to record a baseline, add %s"
                                .formatted(
                                    given.spell(BASELINE),
                                    given.spell(AGAINST_REF),
                                    given.spell(UPDATE)))));
  }

  public ReleaseVersion libraryVersion() {
    return version(LIBRARY_VERSION, library().toString(), ReleaseVersion.inName(library()));
  }

  ReleaseVersion baselineVersion(Optional<ReleaseVersion> recorded) {
    // A revision's library is named as the working tree's is, whatever its version was.
    Optional<String> ref = given.find(AGAINST_REF);
    return ref.isPresent()
        ? version(BASELINE_VERSION, ref.get(), ReleaseVersion.inRef(ref.get()))
        : version(
            BASELINE_VERSION,
            baseline().toString(),
            recorded.or(() -> ReleaseVersion.inName(baseline())));
  }

  /** The settings with the version that a revision gives itself, unless one is known already. */
  public Settings withRevisionVersion(String version) {
    return given.find(BASELINE_VERSION).isPresent()
            || given.find(AGAINST_REF).flatMap(ReleaseVersion::inRef).isPresent()
        ? given
        : given.with(BASELINE_VERSION, version);
  }

  private ReleaseVersion version(
      Setting<String> setting, String subject, Optional<ReleaseVersion> known) {
    Optional<String> text = given.find(setting);
    if (text.isPresent()) {
      return ReleaseVersion.parse(text.get())
          .orElseThrow(
              () ->
                  new CannotRunException(
                      given.spell(setting)
                          + " must be a version such as 1.2.0, not "
                          + text.get()));
    }
    return known.orElseThrow(
        () ->
            new CannotRunException(
                "the version of %s is not known; give it with %s"
                    .formatted(subject, given.spell(setting))));
  }

  /** What people know the baseline as. */
  String baselineName() {
    return given.find(AGAINST_REF).orElseGet(() -> AbiConsoleReport.path(baseline()));
  }

  Exclusions exclusions() {
    return new Exclusions(given.all(EXCLUDE_PACKAGES), given.all(EXCLUDE_ANNOTATIONS));
  }

  List<Path> classpath() {
    return entries(given.find(CLASSPATH).orElse(""));
  }

  Optional<List<Path>> baselineClasspath() {
    return given.find(BASELINE_CLASSPATH).map(this::entries);
  }

  /** Whether the front end is to find the baseline's dependencies. */
  public boolean needsBaselineClasspath() {
    return baselineClasspath().isEmpty() && FileKind.of(library()) == FileKind.JAR;
  }

  private List<Path> entries(String classpath) {
    return Stream.of(classpath.split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .map(given.base()::resolve)
        .toList();
  }

  List<Path> headers() {
    return given.all(HEADERS).stream().map(given.base()::resolve).toList();
  }

  /** Headers serve only to compare layouts, so naming them asks for that. */
  boolean demandsLayouts() {
    return given.isOn(ABIDIFF) || !headers().isEmpty();
  }

  /** The release that the baseline names, unless a file has that name. The front end fetches it. */
  public static Optional<String> release(Settings given) {
    Optional<String> release =
        given
            .find(BASELINE)
            .filter(text -> text.equals(PREVIOUS) || text.matches("[\\w.+-]+(:[\\w.+-]+){2,4}"))
            .filter(text -> !Files.exists(given.base().resolve(text)));
    if (release.isPresent() && given.isOn(UPDATE)) {
      throw new CannotRunException(
          "only a text baseline can be updated, and " + release.get() + " is a release");
    }
    if (release.isPresent() && given.find(AGAINST_REF).isPresent()) {
      throw new AbiSettings(given).twoBaselines();
    }
    return release;
  }

  /** Whether a release's version is left to be found. */
  public static boolean isPrevious(String release) {
    return release.equals(PREVIOUS) || release.endsWith(":" + PREVIOUS);
  }

  /** The settings with a release that the front end has fetched as the baseline. */
  public static Settings withRelease(Settings given, String release, Path fetched) {
    String version =
        given.find(BASELINE_VERSION).orElse(release.substring(release.lastIndexOf(':') + 1));
    return given.with(BASELINE, fetched.toString()).with(BASELINE_VERSION, version);
  }

  CannotRunException twoBaselines() {
    return new CannotRunException(
        "give either " + given.spell(BASELINE) + " or " + given.spell(AGAINST_REF) + ", not both");
  }
}
