package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.ACC_NATIVE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import io.github.dgrun.internal.abi.finding.Gap;
import io.github.dgrun.internal.config.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** What clients reach through other jars, with the JVM as the judge, and older baselines. */
class JarDependenciesTest {
  @TempDir Path folder;

  private record Build(Path jar, Path dependency) {}

  /** Package p is the library, and d its dependency. */
  private Build build(String name, String library, String dependency) throws IOException {
    Path root =
        Jars.compile(
            folder.resolve(name), List.of("package p; " + library, "package d; " + dependency));
    return new Build(
        Jars.pack(folder.resolve(name + ".jar"), root, "p"),
        Jars.pack(folder.resolve(name + "-d.jar"), root, "d"));
  }

  private AbiCheck check(Path baseline, Path jar, Path... classpath) {
    return Checks.check(
        Checks.settings(baseline, jar)
            .with(
                AbiSettings.ACCEPTED,
                Stream.of(folder.resolve("accepted"))
                    .filter(Files::exists)
                    .map(Path::toString)
                    .toList())
            .with(AbiSettings.CLASSPATH, Stream.of(classpath).map(Path::toString).toList()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "extends d.D | public class D { public void m() {} } | public class D {} | method-removed p.A#m()",
        "extends d.D | public class D { public void m() {} } | public class D { public static void m() {} } | static-changed p.A#m()",
        "extends d.D | public class D extends E {} public class E { public void m() {} } | public class D {} public class E {} | supertype-removed p.A extends d.E",
        "implements d.D | public interface D extends H {} interface H { default void m() {} } | public interface D {} | method-removed p.A#m()",
        "extends d.D | public class D extends H {} class H { public void m() {} } | public class D { public void m() {} } |",
        "extends d.D | public class D { public D() {} public D(int i) {} public void m() {} } | public class D extends E {} public class E { public void m() {} } |",
        "implements d.D, d.E | public interface D { default void m() {} } public interface E {} | public interface D { default void m() {} } public interface E { default void m() {} } | method-made-abstract p.A#m();default-method-clash d.E#m()"
      })
  void anUpgradeIsABreakExactlyWhenAClientFails(
      String supertypes, String before, String after, String problems) throws Exception {
    Build old = build("old", "public class A " + supertypes + " {}", before);
    Path upgrade = Jars.build(folder, "upgrade", "package d; " + after);
    Path client =
        Jars.compile(
            folder.resolve("client"),
            List.of(Jars.client("p", "new A().m();")),
            "-cp",
            folder.resolve("old").toString());
    Path baseline = folder.resolve("baseline.txt");
    check(baseline, old.jar(), old.dependency()).update();
    assertThat(baseline).content().startsWith("# dgrun-abi jar 2\n");
    assertThat(check(baseline, old.jar(), old.dependency()).compare().findings()).isEmpty();

    AbiReport report = check(baseline, old.jar(), upgrade).compare();
    assertThat(Checks.problems(report))
        .containsExactlyInAnyOrder(problems == null ? new String[0] : problems.split(";"));
    assertThat(report.passed())
        .isEqualTo(Jars.run("client.p.Main", client, old.jar(), upgrade).isEmpty());

    AbiReport blind = check(baseline, old.jar()).compare();
    assertThat(Checks.problems(blind))
        .isNotEmpty()
        .allMatch(id -> id.startsWith("supertype-unknown"));
    assertThat(blind.passed()).isFalse();
  }

  @Test
  void whatAnAbsentSupertypeMayPassOnIsUndecided() throws IOException {
    Build old =
        build(
            "old",
            "public class A extends d.D { public A() {} public A(int i) {} public void m() {} public String toString() { return null; } }",
            "public class D { public void m() {} }");
    Build now =
        build(
            "new",
            "public class A extends d.E {}",
            "public class D { public void m() {} } public class E extends D {}");
    assertThat(
            check(old.jar(), now.jar()).compare().findings().stream()
                .filter(judged -> judged.standing() != AbiReport.Standing.HARMLESS)
                .map(judged -> judged.standing() + " " + judged.finding().id()))
        .containsExactlyInAnyOrder(
            "FAILS method-removed p.A#<init>(int)",
            "UNKNOWN method-removed p.A#m()",
            "UNKNOWN supertype-removed p.A extends d.D");
    assertThat(Checks.problems(check(old.jar(), now.jar(), now.dependency()).compare()))
        .containsExactly("method-removed p.A#<init>(int)");
  }

  @Test
  void aClassThatMovedIsComparedWhereItIsNow() throws Exception {
    Path older =
        Jars.build(
            folder,
            "old",
            "package p; public class A {}",
            "package d; public class D { public void m() {} }");
    Path client =
        Jars.compile(
            folder.resolve("client"),
            List.of(Jars.client("d", "new D().m();")),
            "-cp",
            older.toString());
    Build same = build("same", "public class A {}", "public class D { public void m() {} }");
    Build less = build("less", "public class A {}", "public class D { void m() {} }");
    for (Build now : List.of(same, less)) {
      assertThat(check(older, now.jar(), now.dependency()).compare().passed())
          .isEqualTo(now.equals(same))
          .isEqualTo(Jars.run("client.d.Main", client, now.jar(), now.dependency()).isEmpty());
    }
    assertThat(check(older, same.jar(), older).compare().passed()).isFalse();
    Files.writeString(folder.resolve("accepted"), "class-removed d.D # it moved");
    assertThat(check(older, same.jar(), same.dependency()).compare().passed()).isTrue();
  }

  @Test
  void aPackageThatMovedMustBeRequiredTransitively() throws IOException {
    String a = "package p; public class A {}";
    String d = "package d; public class D {}";
    Path older = Jars.build(folder, "old", "module m { exports p; exports d; }", a, d);
    Path core = Jars.build(folder, "core", "module core { exports d; }", d);
    for (String how : List.of("transitive", "static")) {
      Path classes =
          Jars.compile(
              folder.resolve(how),
              List.of("module m { requires " + how + " core; exports p; }", a),
              "-p",
              core.toString());
      assertThat(
              check(older, Jars.pack(folder.resolve(how + ".jar"), classes, ""), core)
                  .compare()
                  .passed())
          .isEqualTo(how.equals("transitive"));
    }
  }

  @Test
  void onlySyntheticMethodsThatClientsLinkToCount() throws IOException {
    Path older =
        synthetic(
            "old",
            "$anonfun$f$1$adapted",
            "f$lambda$0",
            "getX$annotations",
            "$jacocoInit",
            "f$default",
            "f$",
            "hidden");
    assertThat(Checks.problems(Checks.compareBothWays(older, synthetic("new"))))
        .containsExactly(
            "method-removed p.A#f$()",
            "method-removed p.A#f$default()",
            "method-removed p.A#hidden()");
  }

  @Test
  void format1GivesNoFalseBreak() throws IOException {
    Build now =
        build(
            "new",
            "public class A extends d.D { public H.R r; } class H { public static class R {} }",
            "public class D { public void m() {} }");
    Path baseline =
        Files.writeString(
            folder.resolve("baseline.txt"),
            """
        # dgrun-abi jar 1
        @class-version 99
        p.A public class extends d.D
        p.A#$anonfun$f$1() public static final void
        p.A#<init>() public void
        p.A#getX$annotations() public static void
        p.A#r public p.H$R
        # end
        """);
    assertThat(check(baseline, now.jar()).compare().passed()).isTrue();
    AbiReport report = check(baseline, now.jar(), now.dependency()).compare();
    assertThat(report.passed()).isTrue();
    assertThat(report.findings())
        .extracting(judged -> judged.finding().id())
        .containsExactly("added p.H$R");
    assertThat(report.comparison().gaps())
        .containsExactly(Gap.of(Gap.Cause.DEPENDENCIES_SHARED, "d.D"));
  }

  @Test
  void anOlderJarIsReadWithItsOwnDependenciesOrTheReportSaysSo() throws IOException {
    String library = "public class A extends d.D {}";
    Build old = build("old", library, "public class D { public void m() {} }");
    Build now = build("new", library, "public class D {}");
    Settings given =
        Checks.settings(old.jar(), now.jar())
            .with(AbiSettings.CLASSPATH, now.dependency().toString());
    assertThat(Checks.check(given).compare().comparison().gaps())
        .containsExactly(Gap.of(Gap.Cause.DEPENDENCIES_SHARED, "d.D"));

    AbiReport report =
        Checks.check(given.with(AbiSettings.BASELINE_CLASSPATH, old.dependency().toString()))
            .compare();
    assertThat(Checks.problems(report)).containsExactly("method-removed p.A#m()");
    assertThat(report.comparison().gaps()).isEmpty();
  }

  private Path synthetic(String name, String... methods) throws IOException {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, ACC_PUBLIC, "p/A", null, "java/lang/Object", null);
    Stream.of(methods)
        .forEach(
            method ->
                writer.visitMethod(
                    ACC_PUBLIC | ACC_STATIC | ACC_NATIVE | ACC_SYNTHETIC,
                    method,
                    "()V",
                    null,
                    null));
    Files.write(
        Files.createDirectories(folder.resolve(name + "/p")).resolve("A.class"),
        writer.toByteArray());
    return Jars.pack(folder.resolve(name + ".jar"), folder.resolve(name), "");
  }
}
