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

  public static final Setting<Path> LIBRARY =
      GROUP.path(
          "--library FILE",
          "The ELF shared library or the jar. In Maven, the project's artifact.",
          Setting.Trait.REQUIRED);
  public static final Setting<String> BASELINE =
      GROUP.text(
          "--baseline FILE",
          "A text baseline, the older library, or a release's GROUP:ARTIFACT:VERSION.",
          Setting.Trait.REQUIRED);
  static final Setting<Boolean> UPDATE =
      GROUP.onOff("--update", "Write the text baseline, and compare nothing.");
  public static final Setting<Path> ACCEPTED =
      GROUP.path(
          "--accepted FILE",
          "Breaks to accept, each with its reason. In Maven, src/test/abi/accepted.txt.");
  static final Setting<Boolean> FAIL_ON_RISK =
      GROUP.onOff(
          "--fail-on-risk", "Fail on changes that still link too, such as a changed constant.");
  static final Setting<Boolean> ABIDIFF =
      GROUP.onOff("--abidiff", "ELF: have libabigail compare layouts, from debug information.");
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

  Path library() {
    return given.path(LIBRARY).orElseThrow();
  }

  Path baseline() {
    return given.base().resolve(given.find(BASELINE).orElseThrow());
  }

  Exclusions exclusions() {
    return new Exclusions(given.all(EXCLUDE_PACKAGES), given.all(EXCLUDE_ANNOTATIONS));
  }

  List<Path> classpath() {
    return Stream.of(given.find(CLASSPATH).orElse("").split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .map(given.base()::resolve)
        .toList();
  }

  List<Path> headers() {
    return given.all(HEADERS).stream().map(given.base()::resolve).toList();
  }

  /** Headers serve only to compare layouts, so naming them asks for that. */
  boolean comparesLayouts() {
    return given.isOn(ABIDIFF) || !headers().isEmpty();
  }

  /** The release that the baseline names, unless a file has that name. The front end fetches it. */
  public static Optional<String> release(Settings given) {
    Optional<String> release =
        given
            .find(BASELINE)
            .filter(text -> text.matches("[\\w.+-]+(:[\\w.+-]+){2,4}"))
            .filter(text -> !Files.exists(given.base().resolve(text)));
    if (release.isPresent() && given.isOn(UPDATE)) {
      throw new CannotRunException(
          "only a text baseline can be updated, and " + release.get() + " is a release");
    }
    return release;
  }
}
