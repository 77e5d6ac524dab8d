package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.report.Frontend;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which release may make which change. */
class ReleasePolicyTest {
  private static final String KEPT = "public void kept() {} ";
  private static final String WARNED = "@Deprecated public void warned() {} ";
  private static final String TAGGED = "/** @deprecated */ public static class Tagged {} ";
  private static final String CONSTANT = "public static final int C = 1; ";

  @TempDir static Path jars;
  @TempDir Path folder;
  private final List<String> console = new ArrayList<>();

  @BeforeAll
  static void build() throws IOException {
    Map<String, String> bodies =
        Map.of(
            "same", KEPT + WARNED + TAGGED + CONSTANT,
            "addition", KEPT + WARNED + TAGGED + CONSTANT + "public void more() {}",
            "removal", WARNED + TAGGED + CONSTANT,
            "constant", KEPT + WARNED + TAGGED,
            "announced", KEPT + CONSTANT,
            "final", KEPT.replace("void", "final void") + WARNED + TAGGED + CONSTANT);
    for (Map.Entry<String, String> body : bodies.entrySet()) {
      Jars.build(jars, body.getKey(), "package p; public class A { " + body.getValue() + " }");
    }
  }

  private static Path jar(String name) {
    return jars.resolve(name + ".jar");
  }

  @ParameterizedTest
  @CsvSource({
    "same,      1.2.3, 1.2.4,          false, true",
    "addition,  1.2.3, 1.2.4,          false, false",
    "addition,  1.2.3, 1.3.0-SNAPSHOT, false, true",
    "addition,  1.9,   1.10,           false, true",
    "removal,   1.2.3, 1.3.0,          false, false",
    "removal,   1.2.3, 2.0.0-rc1,      false, true",
    "removal,   2.0.0, 2.0.1,          false, false",
    "removal,   2.0.0-rc1, 2.0.0,      false, true",
    "removal,   2.1.0-rc1, 2.1.0,      false, false",
    "removal,   20.0-jre, 20.0-android, false, false",
    "addition,  0.4.1, 0.4.2,          false, true",
    "removal,   0.4.1, 0.4.2,          false, false",
    "removal,   0.4.1, 0.5.0,          false, true",
    "removal,   1.2.3, 2.0.0,          true,  false",
    "constant,  1.2.3, 2.0.0,          true,  false",
    "announced, 1.2.3, 2.0.0,          true,  true",
    "announced, 1.2.3, 1.3.0,          true,  false",
    "final,     1.2.3, 2.0.0,          true,  true",
    "announced, ,      ,               true,  true",
    "removal,   ,      ,               true,  false",
    "final,     ,      ,               true,  false"
  })
  void aChangeNeedsItsVersion(
      String change, String from, String to, boolean onlyDeprecated, boolean passes) {
    for (Path baseline : List.of(jar("same"), Checks.textBaseline(jar("same")))) {
      Settings given =
          Checks.settings(baseline, jar(change))
              .with(AbiSettings.SEMVER, from != null)
              .with(AbiSettings.REMOVE_ONLY_DEPRECATED, onlyDeprecated)
              .with(AbiSettings.BASELINE_VERSION, Stream.ofNullable(from).toList())
              .with(AbiSettings.LIBRARY_VERSION, Stream.ofNullable(to).toList());
      assertThat(Checks.check(given).compare().passed()).isEqualTo(passes);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1.10.1-SNAPSHOT, 1.9 1.10 1.10.1 1.11 1.10.1-rc1, 1.10",
    "2.0.0, 1.0.0 1.1.0-SNAPSHOT 1.2.0-M1 1.3.0.Beta2 2.0.0-RC1 2.0.0, 1.0.0",
    "33.1-android, 33.0-android 33.0-jre 33.1-jre, 33.0-android",
    "5.1.0.Final, 5.0.0.CR1 5.0.0.Final 5.0.0.1, 5.0.0.1",
    "2.0.0-android-RC1, 1.1.0-android 1.1.0-jre, 1.1.0-android",
    "2.0.0-RC1-jre, 1.1.0-android 1.1.0-jre, 1.1.0-jre",
    "999.0.0-HEAD-android-SNAPSHOT, 1.1.0-android 1.1.0-jre, 1.1.0-android",
    "2.0.0-android, 1.1.0-android 1.2.0-jre 1.3.0, 1.1.0-android",
    "12.0.jre8, 11.0.jre8 11.0.jre11 12.0.jre11, 11.0.jre8",
    "1.1.0-2, 1.0.0 1.1.0-1 1.1.0-2 1.1.0-3, 1.1.0-1",
    "2.0.0, 1.1.0-10 1.1.0-9, 1.1.0-10",
    "1.0-patch2, 0.9 1.0 1.0-patch1, 1.0-patch1",
    "1.0.0.SP1, 0.9.0.Final 1.0.0.Final, 1.0.0.Final",
    "9.4.3-SNAPSHOT, 1.0 9.4.1.v20170120 9.4.2.v20170220, 9.4.2.v20170220",
    "1.1.0, 0.9.0-incubating 1.0.0-incubating, 1.0.0-incubating",
    "1.3-SNAPSHOT, 1.2 2.0, 1.2",
    "1.2-SNAPSHOT, 1.1 1.2, 1.2",
    "0-SNAPSHOT, 2.2.0 2.3.0, 2.3.0",
    "1.0-HEAD-SNAPSHOT, 0.9 2.3.0, 2.3.0",
    "1.0-SNAPSHOT, 1.0-SNAPSHOT 1.0-RC1,",
    "1.0, 1.0.0 1.1,"
  })
  void thePreviousReleaseIsTheLatestFinishedOne(String version, String all, String expected) {
    List<ReleaseVersion> known = Stream.of(all.split(" ")).map(ReleasePolicyTest::version).toList();
    assertThat(
            new PreviousRelease(version(version))
                .among(known)
                .map(ReleaseVersion::text)
                .orElse(null))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "commons-lang3-3.17.0.jar, 3.17.0",
    "cats-core_2.13-2.12.0.jar, 2.12.0",
    "log4j-1.2-api-2.24.0.jar, 2.24.0",
    "guava-33.4.0-jre.jar, 33.4.0-jre",
    "shapes-1.0.0-rc-1.jar, 1.0.0-rc-1",
    "shapes-2.jar, 2",
    "1.2.0-SNAPSHOT.txt, 1.2.0-SNAPSHOT",
    "libshape.so.1.2.3, 1.2.3",
    "libshape-2.0.so.1.2.3, 1.2.3",
    "libshape-2.0.so.1.2.3.txt, 1.2.3",
    "libshape-1.2.3.so, 1.2.3",
    "libshape-2.0.so,",
    "libshape.so.1,",
    "baseline.txt,"
  })
  void aFilesNameHasItsVersion(String name, String expected) {
    assertThat(ReleaseVersion.inName(Path.of(name)).map(ReleaseVersion::text).orElse(null))
        .isEqualTo(expected);
  }

  @Test
  void aLinkHasTheVersionOfItsFileAndAHashHasNone() throws IOException {
    Path file = Files.createFile(folder.resolve("libreel-2.0.so.1.3.0"));
    assertThat(ReleaseVersion.inName(Files.createSymbolicLink(folder.resolve("libreel.so"), file)))
        .contains(version("1.3.0"));
    assertThat(ReleaseVersion.inRef("0abc123")).isEmpty();
    assertThat(ReleaseVersion.inRef("v2")).isPresent();
  }

  @Test
  void aChoiceBetweenOtherFlavoursIsRefused() {
    List<ReleaseVersion> known = List.of(version("1.0-jre"), version("1.0-android"));
    assertThatThrownBy(() -> new PreviousRelease(version("2.0")).among(known))
        .hasMessageContaining("no release has the flavour of 2.0");
  }

  private static ReleaseVersion version(String text) {
    return ReleaseVersion.parse(text).orElseThrow();
  }

  private Settings release(Path baseline, String change, String version) {
    return Checks.settings(baseline, jar(change))
        .with(Schema.OUTDIR, folder.resolve("reports"))
        .with(AbiSettings.SEMVER, true)
        .with(AbiSettings.LIBRARY_VERSION, version);
  }

  private Outcome.Status run(Settings given) {
    console.clear();
    return AbiGoal.GOAL.run(given, new Frontend(console::add, 0, test -> "")).status();
  }

  @Test
  void aFolderOfReleasesFromTheFirstOn() throws IOException {
    Path releases = Files.createDirectory(folder.resolve("releases"));
    Settings first = release(releases, "same", "1.0.0");
    assertThatThrownBy(() -> run(first))
        .hasMessageContainingAll("has no release before 1.0.0", "--update", "--first-release");
    Settings stated = first.with(AbiSettings.FIRST_RELEASE, true);
    assertThat(run(stated)).isEqualTo(Outcome.Status.PASSED);
    assertThatThrownBy(() -> run(stated.with(AbiSettings.EXCLUDE_PACKAGES, "p")))
        .hasMessageContaining("would guard nothing");
    run(first.with(AbiSettings.UPDATE, true));
    assertThat(run(first)).isEqualTo(Outcome.Status.PASSED);
    assertThat(run(stated.with(AbiSettings.LIBRARY, jar("removal"))))
        .isEqualTo(Outcome.Status.FAILED);
    assertThatThrownBy(() -> run(release(releases, "removal", "0.1")))
        .hasMessageContaining("nothing was compared");

    assertThat(run(release(releases, "addition", "1.0.1"))).isEqualTo(Outcome.Status.FAILED);
    assertThat(console)
        .contains("Semantic version: a minor step; after 1.0.0 that is 1.1.0, and this is 1.0.1");
    run(release(releases, "addition", "1.1.0").with(AbiSettings.UPDATE, true));
    assertThat(run(release(releases, "same", "1.0.1"))).isEqualTo(Outcome.Status.PASSED);
    assertThat(run(release(releases, "same", "1.2.0"))).isEqualTo(Outcome.Status.FAILED);
    assertThat(run(release(releases, "same", "2.0.0"))).isEqualTo(Outcome.Status.PASSED);
    assertThat(folder.resolve("reports/dgrun.sum"))
        .content()
        .contains("XFAIL: dgrun-abi/method-removed p.A#more()");

    assertThatThrownBy(() -> run(release(jars, "same", "1.0.0")))
        .hasMessageContaining("has no version");
    assertThatThrownBy(
            () -> run(release(releases, "absent", "0.1").with(AbiSettings.FIRST_RELEASE, true)))
        .hasMessageContaining("absent.jar");
  }

  @Test
  void aTextBaselineRecordsItsVersion() {
    Path text = folder.resolve("baseline.txt");
    run(release(text, "same", "1.4.0").with(AbiSettings.UPDATE, true));
    assertThat(run(release(text, "removal", "1.5.0"))).isEqualTo(Outcome.Status.FAILED);
    assertThat(run(release(text, "removal", "2.0.0"))).isEqualTo(Outcome.Status.PASSED);
    assertThatThrownBy(() -> Checks.check(release(text, "same", "1.3.0")).compare())
        .hasMessage("the library's version, 1.3.0, is lower than the baseline's, 1.4.0");
    assertThatThrownBy(() -> Checks.check(release(jar("same"), "same", "1.3.0")).compare())
        .hasMessageContaining("give it with --baseline-version");
  }
}
