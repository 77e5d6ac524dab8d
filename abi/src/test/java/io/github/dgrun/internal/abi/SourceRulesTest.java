package io.github.dgrun.internal.abi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.Severity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;

/** Each rule of {@code --source} on a pair of real jars, with javac as the judge. */
class SourceRulesTest {
  private static final String IMPORTS =
      "import java.util.*; import java.io.*; import java.lang.annotation.*; ";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> aClientFailsToCompileExactlyWhenABreakIsReported() throws IOException {
    List<JarCase> cases = JarCase.read("source-cases.txt");
    assertThat(cases).hasSizeGreaterThan(100);
    for (String side : List.of("old", "new")) {
      Jars.compile(
          folder.resolve(side),
          cases.stream()
              .map(pair -> "package " + pair.name() + "; " + IMPORTS + pair.part(side))
              .toList());
    }
    List<String> clients = cases.stream().map(SourceRulesTest::client).toList();
    Jars.compile(folder.resolve("client"), clients, "-cp", folder.resolve("old").toString());
    Set<String> compiling =
        Jars.compileValid(folder.resolve("again"), clients, folder.resolve("new"));
    return cases.stream()
        .map(
            pair ->
                DynamicTest.dynamicTest(
                    pair.name(), () -> judge(pair, compiling.contains(client(pair)))));
  }

  private static String client(JarCase pair) {
    return "package client.%s; import %s.*; %s class Main { %s }"
        .formatted(pair.name(), pair.name(), IMPORTS, pair.part("use"));
  }

  private void judge(JarCase pair, boolean compiles) throws IOException {
    String name = pair.name();
    Path older = Jars.pack(folder.resolve(name + "-1.jar"), folder.resolve("old"), name);
    Path newer = Jars.pack(folder.resolve(name + "-2.jar"), folder.resolve("new"), name);
    AbiReport report = compare(older, newer);
    assertThat(
            report.comparison().findings().stream()
                .filter(finding -> finding.severity() == Severity.BREAK)
                .map(finding -> finding.id().replace(name + ".", "")))
        .as(name)
        .containsExactlyElementsOf(pair.says());
    assertThat(report.passed()).as(name + " compiles").isEqualTo(compiles);
    assertThat(compare(baseline(older), newer).comparison())
        .as(name)
        .isEqualTo(report.comparison());
    assertThat(compare(baseline(newer), newer).findings()).as(name).isEmpty();
  }

  private static AbiReport compare(Path baseline, Path library) {
    return Checks.compare(baseline, library, AbiSettings.SOURCE);
  }

  private static Path baseline(Path jar) {
    Path text = jar.resolveSibling(jar.getFileName() + ".source.txt");
    Checks.check(Checks.settings(text, jar).with(AbiSettings.SOURCE, true)).update();
    return text;
  }

  @Test
  void onlyABaselineWithSignaturesServesAndAnUpdateKeepsThem() throws IOException {
    Path older =
        Jars.build(folder, "old", "package p; public class A { public void m(int... v) {} }");
    Path newer =
        Jars.build(folder, "new", "package p; public class A { public void m(int[] v) {} }");
    assertThatThrownBy(() -> compare(Checks.textBaseline(older), newer))
        .hasMessageContaining("write it again from its jar, with --update and --source");

    Path text = baseline(older);
    assertThat(Checks.check(Checks.settings(text, older)).update()).isFalse();
    assertThat(Checks.compare(text, newer).findings()).isEmpty();
    assertThat(compare(text, newer).passed()).isFalse();
  }

  @Test
  void anExceptionThatIsNotOnTheClassPathLeavesItUndecided() throws IOException {
    Path older = Jars.build(folder, "old", "package p; public class A { public void m() {} }");
    Path both =
        Jars.compile(
            folder.resolve("new"),
            List.of(
                "package p; public class A { public void m() throws q.X {} }",
                "package q; public class X extends RuntimeException {}"));
    Path newer = Jars.pack(folder.resolve("new.jar"), both, "p");
    assertThat(compare(older, newer).count(AbiReport.Standing.UNKNOWN)).isOne();

    String dependency = Jars.pack(folder.resolve("q.jar"), both, "q").toString();
    AbiCheck informed =
        Checks.check(
            Checks.settings(older, newer)
                .with(AbiSettings.SOURCE, true)
                .with(AbiSettings.CLASSPATH, dependency));
    assertThat(informed.compare().findings()).isEmpty();
  }

  @Test
  void aModulesExportsBoundIt() throws IOException {
    String module = "module m { exports p; }";
    String open = "package p; public class A { public void m() {} }";
    String closed = "package q; public class B { public void m() {} }";
    Path older = Jars.build(folder, "old", module, open, closed);
    Path newer =
        Jars.build(
            folder,
            "new",
            module,
            open.replace("()", "() throws Exception"),
            closed.replace("()", "() throws Exception"));
    assertThat(Checks.problems(compare(older, newer)))
        .containsExactly("checked-exception-added p.A#m()");
  }

  @Test
  void theBridgesThatANewerCompilerAddsToAnInterfaceAreNoChange() throws IOException {
    List<String> source =
        List.of(
            "package p; public interface A<T> { <U> Iterable<T> m(U u); }"
                + " public interface B<T> extends A<T> { <V> java.util.List<T> m(V v); }");
    Path newer = Jars.build(folder, "new", source.get(0));
    Path classes = Jars.compile(folder.resolve("old"), source);
    ClassNode bridged = new ClassNode();
    new ClassReader(Files.readAllBytes(classes.resolve("p/B.class"))).accept(bridged, 0);
    assertThat(bridged.methods.removeIf(method -> (method.access & Opcodes.ACC_BRIDGE) != 0))
        .isTrue();
    ClassWriter writer = new ClassWriter(0);
    bridged.accept(writer);
    Files.write(classes.resolve("p/B.class"), writer.toByteArray());
    assertThat(compare(Jars.pack(folder.resolve("old.jar"), classes, ""), newer).findings())
        .isEmpty();
  }

  /** Kotlin hides a deprecated method in this way. */
  @Test
  void aMethodThatBecameSyntheticIsHiddenFromJavac() throws IOException {
    Path older = jarWithMethod("old", 0, "<T:>(TT;");
    Path newer = jarWithMethod("new", Opcodes.ACC_SYNTHETIC, "()V");
    assertThat(Jars.compileValid(folder.resolve("out"), List.of("class C { { p.A.m(); } }"), newer))
        .isEmpty();
    assertThat(compare(older, newer).comparison().findings())
        .map(AbiFinding::id)
        .containsExactly("hidden-from-source p.A#m()");
    // The older one's signature is broken, as an obfuscator may leave it.
    assertThat(compare(baseline(older), jarWithMethod("mended", 0, "()V")).findings()).isEmpty();
  }

  private Path jarWithMethod(String name, int flags, String signature) throws IOException {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "p/A", null, "java/lang/Object", null);
    int access = Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | Opcodes.ACC_NATIVE | flags;
    writer.visitMethod(access, "m", "()V", signature, null);
    Path classes = Files.createDirectories(folder.resolve(name).resolve("p"));
    Files.write(classes.resolve("A.class"), writer.toByteArray());
    return Jars.pack(folder.resolve(name + ".jar"), folder.resolve(name), "");
  }
}
