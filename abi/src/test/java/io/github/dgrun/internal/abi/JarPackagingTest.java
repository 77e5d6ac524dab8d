package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import io.github.dgrun.internal.abi.jar.Exclusions;
import io.github.dgrun.internal.config.Settings;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What concerns a jar as a whole: modules, releases, dependencies and exclusions. */
class JarPackagingTest {
  private static final String A = "package p; public class A { public void m() {} }";
  private static final String B = "package q; public class B {}";

  @TempDir Path folder;

  @Test
  void onlyExportedPackagesCount() throws Exception {
    Path older = Jars.build(folder, "old", "module m { exports p; exports q to java.sql; }", A, B);
    Path newer = Jars.build(folder, "new", "module m { exports p; }", A);
    assertThat(Checks.compareBothWays(older, newer).findings()).isEmpty();
  }

  @Test
  void changesOfTheModuleStopAClientModule() throws Exception {
    String descriptor = "module m { requires transitive java.sql; exports p; exports q; }";
    Path older = Jars.build(folder, "old", descriptor, A, B);
    Path client =
        Jars.compile(
            folder.resolve("client"),
            List.of(
                "module c { requires m; exports client.q; }",
                Jars.client("q", "new B(); new java.sql.Date(0);")),
            "-p",
            older.toString());
    runModule(client, older);

    Path unexported = Jars.build(folder, "unexported", descriptor.replace("exports q;", ""), A, B);
    assertThat(Checks.problems(Checks.compareBothWays(older, unexported)))
        .containsExactly("package-not-exported q");
    assertThatThrownBy(() -> runModule(client, unexported)).isInstanceOf(IllegalAccessError.class);

    Path opaque = Jars.build(folder, "opaque", descriptor.replace("transitive", ""), A, B);
    assertThat(Checks.problems(Checks.compareBothWays(older, opaque)))
        .containsExactly("transitive-requires-removed java.sql");
    assertThatThrownBy(() -> runModule(client, opaque)).isInstanceOf(IllegalAccessError.class);

    Path renamed = Jars.build(folder, "renamed", descriptor.replace(" m ", " n "), A, B);
    assertThat(Checks.problems(Checks.compareBothWays(older, renamed)))
        .containsExactly("module-renamed m");
    assertThatThrownBy(() -> runModule(client, renamed)).isInstanceOf(FindException.class);
  }

  private static void runModule(Path client, Path library) throws Exception {
    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(ModuleFinder.of(client, library), ModuleFinder.of(), Set.of("c"));
    ClassLoader loader =
        ModuleLayer.boot()
            .defineModulesWithOneLoader(modules, ClassLoader.getPlatformClassLoader())
            .findLoader("c");
    ((Callable<?>) loader.loadClass("client.q.Main").getConstructor().newInstance()).call();
  }

  @Test
  void aVersionedClassCountsOnlyInAMultiReleaseJar() throws Exception {
    Path older = Jars.build(folder, "old", A);
    Path client =
        Jars.compile(
            folder.resolve("client"),
            List.of(Jars.client("p", "new A().m();")),
            "-cp",
            older.toString());
    Path root = Jars.compile(folder.resolve("new"), List.of(A));
    Jars.compile(root.resolve("META-INF/versions/11"), List.of("package p; public class A {}"));

    Path plain = Jars.pack(folder.resolve("plain.jar"), root, "");
    assertThat(Checks.compareBothWays(older, plain).findings()).isEmpty();
    assertThat(Jars.run("client.p.Main", client, plain)).isEmpty();

    Jars.manifest(root, "Multi-Release: true");
    Path multi = Jars.pack(folder.resolve("multi.jar"), root, "");
    assertThat(Checks.compareBothWays(older, multi).comparison().findings())
        .containsExactly(AbiFinding.of(ChangeRule.METHOD_REMOVED, "p.A#m()").from(11));
    assertThat(Jars.run("client.p.Main", client, multi))
        .containsInstanceOf(NoSuchMethodError.class);
    assertThat(Checks.compareBothWays(multi, multi).findings()).isEmpty();
    assertThat(Checks.textBaseline(multi)).content().contains("p.A [11] public class\n");
  }

  @Test
  void aNewerClassFileVersionIsABreakEvenOneThatAsmDoesNotKnow() throws Exception {
    Path older = Jars.build(folder, "old", A);
    Path file = folder.resolve("old/p/A.class");
    byte[] bytes = Files.readAllBytes(file);
    bytes[7] = 120;
    Files.write(file, bytes);
    Path newer = Jars.pack(folder.resolve("new.jar"), folder.resolve("old"), "");
    assertThat(Checks.problems(Checks.compareBothWays(older, newer)))
        .containsExactly("class-version-raised 120");
    assertThat(Jars.run("p.A", newer)).containsInstanceOf(UnsupportedClassVersionError.class);
    assertThat(Checks.compareBothWays(newer, older).findings()).isEmpty();
  }

  @Test
  void aHiddenSuperclassLeftOutOfTheJarIsABreak() throws Exception {
    Path older = Jars.build(folder, "old", "package p; class H {} public class A extends H {}");
    Files.delete(folder.resolve("old/p/H.class"));
    Path newer = Jars.pack(folder.resolve("new.jar"), folder.resolve("old"), "");
    assertThat(Checks.problems(Checks.compareBothWays(older, newer)))
        .containsExactly("supertype-missing p.H");
    assertThat(Jars.run("p.A", newer)).containsInstanceOf(NoClassDefFoundError.class);
  }

  @Test
  void aMethodThatMovedIntoADependencyIsFoundOnTheClassPath() throws Exception {
    Path older = Jars.build(folder, "old", A);
    Path root =
        Jars.compile(
            folder.resolve("new"),
            List.of(
                "package p; public class A extends d.D {}",
                "package d; public class D { public void m() {} }"));
    Path newer = Jars.pack(folder.resolve("new.jar"), root, "p");
    Path dependency = Jars.pack(folder.resolve("d.jar"), root, "d");

    AbiReport blind = Checks.compare(older, newer);
    assertThat(blind.comparison().findings())
        .extracting(AbiFinding::id)
        .containsExactly("supertype-unknown d.D", "method-removed p.A#m()");
    assertThat(blind.count(AbiReport.Standing.UNKNOWN)).isOne();
    AbiReport report =
        Checks.check(
                Checks.settings(older, newer).with(AbiSettings.CLASSPATH, dependency.toString()))
            .compare();
    assertThat(report.comparison().findings())
        .extracting(AbiFinding::id)
        .containsExactly("added p.A extends d.D");
  }

  @Test
  void exclusionsHoldForBothKindsOfBaselineAndHideNothingElse() throws Exception {
    String beta = "package p; public @interface Beta {}";
    Path older =
        Jars.build(
            folder,
            "old",
            beta,
            "package p; public class A extends p.impl.S { @Beta public void b() {} public void late() {} @Beta public final String toString() { return null; } }",
            "package p; @Beta public class C { public static class D {} }",
            "package p.impl; public class S { public void inherited() {} }",
            "package p.impl.deep; public class T {}",
            "package p.implied; public class U {}",
            "@p.Beta package r;",
            "package r; public class V {}");
    Path newer =
        Jars.build(
            folder,
            "new",
            beta,
            "package p; public class A { @Beta private void late() {} @Beta public final String toString() { return null; } }");
    Exclusions exclusions = new Exclusions(List.of("*.impl"), List.of("Beta"));
    Path narrow = folder.resolve("narrow.txt");
    Checks.check(excluding(exclusions, narrow, older)).update();
    assertThat(narrow).content().doesNotContain("p.impl.", "#b(", "p.C", "r.V");

    for (Path baseline : List.of(older, Checks.textBaseline(older), narrow)) {
      AbiReport report = Checks.check(excluding(exclusions, baseline, newer)).compare();
      assertThat(Checks.problems(report))
          .containsExactly(
              "method-removed p.A#inherited()",
              "access-narrowed p.A#late()",
              "class-removed p.implied.U");
    }
  }

  @Test
  void aLargeRealJarMatchesItsOwnBaseline() throws Exception {
    Path assertj =
        Path.of(
            org.assertj.core.api.Assertions.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    Path copy = Files.copy(assertj, folder.resolve("assertj.jar"));
    AbiReport report = Checks.compare(Checks.textBaseline(copy), copy);
    assertThat(report.comparison().checked()).isGreaterThan(5000);
    assertThat(report.comparison().findings())
        .allMatch(finding -> finding.rule() == ChangeRule.SUPERTYPE_UNKNOWN);
    assertThat(report.step()).isEqualTo(AbiReport.Step.PATCH);
  }

  @Test
  void onlyTheStarIsAWildcardInAnExcludedPackage() throws Exception {
    Path older = Jars.build(folder, "older", "package p; public class A { public void m() {} }");
    Path newer = Jars.build(folder, "newer", "package p; public class A {}");
    Exclusions literal = new Exclusions(List.of("?", "[p]", "\\p"), List.of());
    assertThat(Checks.problems(Checks.check(excluding(literal, older, newer)).compare()))
        .containsExactly("method-removed p.A#m()");
  }

  private static Settings excluding(Exclusions exclusions, Path baseline, Path library) {
    return Checks.settings(baseline, library)
        .with(AbiSettings.EXCLUDE_PACKAGES, exclusions.packages())
        .with(AbiSettings.EXCLUDE_ANNOTATIONS, exclusions.annotations());
  }
}
