package io.github.dgrun.internal.toolchain.javac;

import static io.github.dgrun.internal.toolchain.javac.JavaSuite.COMPILE;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.main;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.verdicts;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JavaIsolationTest {
  private static final Path ROUGH = Path.of("../it/cases/rough");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"--verbose", "--plain"})
  void roughCasesGetTheirVerdicts(String mode) throws IOException {
    Project project = new Project(folder);
    for (Path file : Disk.children(ROUGH.resolve("java"))) {
      Disk.copy(file, project.suite.resolve("java").resolve(file.getFileName()));
    }
    Map<String, String> expected = new TreeMap<>();
    Text.read(ROUGH.resolve("expected.tsv"))
        .lines()
        .filter(line -> line.startsWith("java/"))
        .map(line -> line.split("\t"))
        .forEach(row -> expected.put(row[0].replace(".java", ""), row[1]));

    assertThat(project.check(mode).console()).contains("timed out");
    assertThat(verdicts(project)).hasSize(9).isEqualTo(expected);
  }

  @Test
  void testsThatShareAJvmSeeNothingOfEachOther() {
    Project project =
        new Project(folder).add("util/Count.java", "class Count { static int runs; }");
    for (String name : List.of("a", "b")) {
      project
          .add(
              name + "/Statics.java",
              main("io.github.dgrun.testlib.Verify.verify(Count.runs++ == 0);"))
          .add(
              name + "/Closes.java",
              "// { dg-output ^one\\ntwo$ }",
              main("System.out.println(\"one\"); System.err.print(\"two\"); System.out.close();"))
          .add(name + "/Throws.java", main("throw new IllegalStateException(\"mine\");"))
          .add(name + "/Overflows.java", main("main(args);"));
    }

    String console = project.check("-j1", "-v").console();

    assertThat(console).doesNotContain("fresh JVM").contains("IllegalStateException: mine");
    assertThat(with("FAIL", project))
        .containsExactly("a/Overflows", "a/Throws", "b/Overflows", "b/Throws");
    assertThat(with("PASS", project)).hasSize(4);
  }

  @Test
  void testsThatShareACompilerSeeNothingOfEachOther() {
    Project project = new Project(folder).add("util/Shared.java", "class Shared { int old; }");
    for (int i = 0; i < 2; i++) {
      List<String> sources =
          List.of(
              "class Uses# { int n = new Shared().old; }",
              "class Shared { int own = new Shared().own; }",
              "class Again# { int n = new Shared().old; }",
              "class Declared# { static class Inner {} }",
              "class Names# { Declared#.Inner gone; } // { dg-error \"does not exist\" }",
              "class Broken# { int i = ; } // { dg-error \"illegal start\" }",
              "class Flow# { int f() {} } // { dg-error \"missing return\" }",
              "class Wrong# { int i = \"\"; } // { dg-error \": String cannot\" }",
              "class Old# { sun.misc.Unsafe u; } // { dg-warning proprietary }",
              "package made#; class In {}",
              "import made#.*; // { dg-error \"does not exist\" }",
              "class Fine# { Runnable r = () -> {}; }");
      for (int n = 0; n < sources.size(); n++) {
        project.add("%d%02d.java".formatted(i, n), COMPILE, sources.get(n).replace("#", "" + i));
      }
    }

    assertThat(project.check("-j1").console()).doesNotContain("FAIL", "UNRESOLVED");
    assertThat(with("PASS", project)).hasSize(24);
  }

  @Test
  void testsThatShareACompilerKeepTheirReleaseAndForgetEachOthersPackages() {
    Project project =
        new Project(folder).add("util/Lib.java", "package lib; public class Lib { int old; }");
    List<String> sources =
        List.of(
            "package a; class First {}",
            "package a; class Second { String s = \"\".strip(); } // { dg-error \"method strip\" }",
            "package a; class Third { String s = \"\\s\"; } // { dg-error \"source 9\" }",
            "package a.b; import a.b.*; class Fourth {}",
            "package c; import a.*; class Fifth {} // { dg-error \"does not exist\" }",
            "package d; class Sixth {}",
            "package e; class Seventh { d.None n; } // { dg-error \"package d does not exist\" }",
            "package lib; class Eighth { int n = new Lib().old; }",
            "package f; class Ninth {}",
            "package f; class Tenth { Ninth gone; } // { dg-error \"class Ninth\" }",
            "package lib; class Lib { int own = new Lib().own; }",
            "package g; class Raw { java.util.List l; } // { dg-warning rawtypes }",
            "package g; class RawToo { java.util.List l; } // { dg-warning rawtypes }");
    for (int n = 0; n < sources.size(); n++) {
      project.add("%02d.java".formatted(n), COMPILE, sources.get(n));
    }

    String console = project.check("-j1", "--javac-flags", "--release 9 -Xlint:rawtypes").console();

    assertThat(with("PASS", project)).as(console).hasSize(sources.size());
  }

  @Test
  void testsThatCouldTellGetAFreshJvm() {
    Project project =
        new Project(folder)
            .add(
                "util/Quit.java",
                "class Quit { static void now() { Runtime.getRuntime().halt(3); } }")
            .add("Halts.java", main("Quit.now();"))
            .add(
                "Outlives.java",
                main(
                    "Thread main = Thread.currentThread(); new Thread(() -> {"
                        + " while (main.isAlive()) { Thread.yield(); } System.exit(1); }).start();"))
            .add(
                "Raw.java",
                "// { dg-output ^x$ }",
                main("new java.io.FileOutputStream(java.io.FileDescriptor.out).write('x');"))
            .add(
                "Scratch.java",
                "// { dg-final { scan-file note mine } }",
                main("try (var out = new java.io.PrintWriter(\"note\")) { out.print(\"mine\"); }"))
            .add(
                "Sees.java",
                main(
                    """
                    assert System.getProperty("dgrun.source").endsWith("Sees.java");
                    assert System.getenv("DGRUN").equals("1") && System.in.read() < 0;
                    for (String name : new String[] {"picocli/CommandLine", "org/objectweb/asm/Type",
                        "io/github/dgrun/internal/toolchain/javac/guest/Loaders"}) {
                      assert ClassLoader.getSystemResource(name + ".class") == null : name;
                    }
                    """));

    assertThat(project.check("-v").console().lines().filter(line -> line.contains("fresh JVM")))
        .hasSize(5);
    assertThat(with("FAIL", project)).containsExactly("Halts", "Outlives");
    assertThat(with("PASS", project)).containsExactly("Raw", "Scratch", "Sees");
  }

  @Test
  void anUnrulyProcessorCostsOnlyItsOwnTest() {
    Project project =
        new Project(folder)
            .add(
                "util/Unruly.java",
                """
                import javax.annotation.processing.*;
                import javax.lang.model.element.TypeElement;
                @SupportedAnnotationTypes("*") @SupportedOptions("act")
                public class Unruly extends AbstractProcessor {
                  public javax.lang.model.SourceVersion getSupportedSourceVersion() {
                    return javax.lang.model.SourceVersion.latest();
                  }
                  public boolean process(java.util.Set<? extends TypeElement> a, RoundEnvironment r) {
                    if (!r.processingOver()) return false;
                    switch (processingEnv.getOptions().get("act")) {
                      case "exit" -> System.exit(0);
                      case "throw" -> throw new IllegalStateException("unruly");
                      case "hang" -> { while (true) java.util.concurrent.locks.LockSupport.park(); }
                      case "print" -> System.out.print("chatter");
                      case "warn" -> processingEnv.getMessager()
                          .printMessage(javax.tools.Diagnostic.Kind.WARNING, "this is dangerous");
                      case "leak" -> { if (System.setProperty("leak", "") != null) throw new Error(); }
                      case "write" -> new java.io.File("made").mkdir();
                    }
                    return false;
                  }
                }
                """);
    Map.of(
            "Exits_neg",
            "exit",
            "Throws_neg",
            "throw",
            "Hangs_neg",
            "hang",
            "Prints",
            "print",
            "Warns",
            "warn",
            "LeaksA",
            "leak",
            "LeaksB",
            "leak",
            "Writes",
            "write")
        .forEach(
            (name, act) ->
                project.add(
                    name + ".java",
                    act.equals("write") ? "" : COMPILE,
                    act.equals("hang") ? "// { dg-timeout 1 }" : "",
                    "// { dg-options \"-processor Unruly -Aact=" + act + "\" }",
                    main("assert new java.io.File(\"made\").exists();")));

    assertThat(project.check("-j1").console())
        .contains(
            "before it had finished", "IllegalStateException: unruly", "timed out", "chatter");
    assertThat(with("FAIL", project))
        .containsExactly("Exits_neg", "Hangs_neg", "Prints", "Throws_neg", "Warns");
    assertThat(with("PASS", project)).containsExactly("LeaksA", "LeaksB", "Writes");
  }
}
