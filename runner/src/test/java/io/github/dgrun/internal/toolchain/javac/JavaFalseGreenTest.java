package io.github.dgrun.internal.toolchain.javac;

import static io.github.dgrun.internal.toolchain.javac.JavaSuite.COMPILE;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.check;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.hold;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.main;
import static io.github.dgrun.internal.toolchain.javac.JavaSuite.with;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ways in which a Java test could be green without having run and passed. */
class JavaFalseGreenTest {
  private static final String SHOULD_FAIL = "// { dg-shouldfail why }";
  private static final String THROWS = main("throw new Error();");

  @TempDir Path folder;

  private static String javac(String options) {
    return "// { dg-options \"" + options + "\" }";
  }

  private static String jvm(String options) {
    return "// { dg-run-options \"" + options + "\" }";
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  /** Packs one public class of the package {@code lib}, which may use those packed before. */
  private String jar(String name, String type, String body, String manifest) {
    Path source = folder.resolve("sources").resolve(type + ".java");
    String classes = folder.resolve("classes").toString();
    Path header = folder.resolve("manifest");
    Path jar = folder.resolve(name);
    Disk.replace(source, "package lib; public class " + type + " " + body);
    Disk.replace(header, manifest + "\n");
    Disk.createFolder(jar.resolveSibling(""));
    tool("javac", "-proc:none", "-cp", classes, "-d", classes, source.toString());
    tool("jar", "cfm", jar.toString(), header.toString(), "-C", classes, "lib/" + type + ".class");
    return jar.toString();
  }

  @Test
  void aBrokenSetUpIsNotTheRejectionThatATestExpects() {
    jar("Base.jar", "Base", "{}", "");
    String derived = javac("-cp " + jar("Derived.jar", "Derived", "extends Base {}", ""));
    String sound = "class A {}";
    Project project =
        new Project(folder)
            .add("broken.jar", "no archive")
            .add("unresolved/Processor_neg.java", COMPILE, javac("-processor Absent"), sound)
            .add("unresolved/Entry_neg.java", COMPILE, javac("-cp absent.jar"), "class A { B b; }")
            .add("unresolved/Archive_neg.java", COMPILE, javac("-cp ../broken.jar"), sound)
            .add("unresolved/Module_neg.java", COMPILE, javac("--add-modules absent"), sound)
            .add("unresolved/Level_neg.java", COMPILE, javac("-source 11 -Werror"), sound)
            .add("unresolved/Import_neg.java", COMPILE, "import lib.Base;", sound)
            .add("unresolved/Indirect_neg.java", COMPILE, derived, "class A extends lib.Derived {}")
            .add("pass/Import_neg.java", COMPILE, "import lib.Base; // { dg-error \"not exist\" }")
            .add("pass/Own_neg.java", COMPILE, "class A { int i = \"\"; }")
            .add(
                "pass/Warning_neg.java",
                COMPILE,
                javac("-Xlint:rawtypes -Werror"),
                "class A { java.util.List l; }");

    assertThat(check(project, 10)).contains("absent.jar, which is not there");
  }

  @Test
  void aRunCountsOnlyIfItReachedTheTest() {
    jar("Base.jar", "Base", "{}", "");
    String user = jar("User.jar", "User", "{ public static void go() { new Base(); } }", "");
    Project project =
        new Project(folder)
            .add("unresolved/Version.java", jvm("--version"), THROWS)
            .add("unresolved/DryRun.java", jvm("--dry-run"), THROWS)
            .add("unresolved/Agent.java", SHOULD_FAIL, jvm("-javaagent:" + user), main(""))
            .add(
                "unresolved/Known.java", "// { dg-xfail-run-if why *-*-* }", jvm("stray"), main(""))
            .add(
                "unresolved/Library.java",
                SHOULD_FAIL,
                javac("-cp " + user),
                main("lib.User.go();"))
            .add("unresolved/Hidden.java", "class Hidden { static void main(int i) {} }", main(""))
            .add("fail/Library.java", javac("-cp " + user), main("lib.User.go();"))
            .add("pass/Halts.java", SHOULD_FAIL, main("Runtime.getRuntime().halt(1);"))
            .add(
                "pass/Initializer.java",
                SHOULD_FAIL,
                "class A { static int i = 1 / \"\".length(); public static void main(String[] a) {} }")
            .add("util/Harness.java", THROWS.replace("Main", "Harness"))
            .add("fail/Heir.java", "class Heir extends Harness {}", main(""));

    assertThat(check(project, 10)).contains("before it reached the test", "lib/Base");
  }

  @Test
  void anExceptionThatEndsAnyThreadFailsTheTest() {
    String dies = "new Thread(() -> { throw new Error(\"second\"); })";
    String joined = "Thread t = " + dies + "; t.start(); t.join();";
    Project project =
        new Project(folder)
            .add("fail/Hook.java", main("Runtime.getRuntime().addShutdownHook(" + dies + ");"))
            .add("fail/Exits.java", main(joined + "System.exit(0);"))
            .add("fail/Skips.java", main(joined + "io.github.dgrun.testlib.Skip.because(\"no\");"))
            .add(
                "fail/Executor.java",
                main(
                    "var pool = java.util.concurrent.Executors.newSingleThreadExecutor();"
                        + " pool.execute(() -> { assert false; }); pool.shutdown();"))
            .add("pass/Expected.java", SHOULD_FAIL, main(joined))
            .add(
                "pass/Handled.java",
                main("Thread.setDefaultUncaughtExceptionHandler((a, b) -> {});" + joined));

    assertThat(check(project, 6)).contains("java.lang.Error: second");
  }

  @Test
  void aMessageWithNoPositionIsExcess() {
    Project project =
        new Project(folder).add("fail/Level.java", COMPILE, javac("-source 11"), "class A {}");

    check(project, 1);
    assertThat(project.report("dgrun.log")).containsPattern("(?m)^ *warning: \\[options\\] ");
  }

  @Test
  void pathsInFlagsStartWhereDgrunWasStarted() {
    jar("my jars/One.JAR", "One", "{}", "");
    jar("late/Late.jar", "Late", "{}", "");
    jar(
        "agent.jar",
        "Agent",
        "{ public static void premain(String s) { System.setProperty(\"agent\", s); } }",
        "Premain-Class: lib.Agent");
    Disk.replace(folder.resolve("javac.args"), "# Libraries.\n-cp \"my \\\n   jars\"/*\n");
    Disk.replace(folder.resolve("jvm.args"), "-javaagent:agent.jar=on '-Dwords=a b'");
    Project project =
        new Project(folder)
            .add("fail/One_neg.java", COMPILE, "class A { lib.One one; }")
            .add("pass/own.args", "--class-path=../../late/*")
            .add("pass/Own.java", COMPILE, javac("@own.args"), "class A { lib.Late late; }")
            .add(
                "pass/Jvm.java",
                main(
                    """
                    new lib.One();
                    Class.forName("lib.Late");
                    assert System.getProperty("agent").equals("on");
                    assert System.getProperty("words").equals("a b");
                    assert new java.io.File(System.getProperty("data")).isFile();
                    """));
    List<String> flags =
        List.of("--javac-flags=@javac.args", "--jvm-flags=@jvm.args -cp late/* -Ddata=jvm.args");

    hold(project, 3, Processes.run(project.process(flags).in(folder)).text());
  }

  @Test
  void aFlagThatNamesAMissingInputStopsTheRun() {
    Project project = new Project(folder).add("A_neg.java", COMPILE, "class A { B b; }");
    for (String flag :
        List.of(
            "--javac-flags=--module-path absent",
            "--javac-flags=-processorpath absent/*",
            "--javac-flags=@absent",
            "--jvm-flags=--patch-module=java.base=absent",
            "--jvm-flags=-Xbootclasspath/a:absent")) {
      Project.Run run = project.check(flag);
      assertThat(run.exitCode()).as(flag).isEqualTo(2);
      assertThat(run.console()).contains(Path.of("absent").toAbsolutePath().toString());
    }
  }

  @Test
  void aTestThatCouldReadALoadersNameGetsAFreshJvm() {
    String cast = "String s = (String) (Object) new Main();";
    Project project =
        new Project(folder)
            .add(
                "pass/Broad.java",
                main(
                    "try { "
                        + cast
                        + " } catch (Exception e) { assert !(\"\" + e).contains(\"@\"); }"))
            .add(
                "fail/Verified.java",
                main(
                    "assert !io.github.dgrun.testlib.Verify.verifyThrows(RuntimeException.class,"
                        + " () -> { "
                        + cast
                        + " }).getMessage().contains(\"'app'\");"))
            .add(
                "pass/Narrow.java",
                main("try { args[0] = \"\"; } catch (IndexOutOfBoundsException e) {}"));

    assertThat(check(project, 3, "-v").lines().filter(line -> line.contains("fresh JVM")))
        .hasSize(2);
  }

  @Test
  void aSourceOnTheClassPathIsCompiledForEveryTest() {
    Path sources = folder.resolve("loose");
    Disk.replace(sources.resolve("Loose.java"), "class Loose { static void go() {} }");
    Disk.replace(sources.resolve("Front.java"), "class Front { static Loose loose; }");
    tool(
        "javac",
        "-implicit:none",
        "-proc:none",
        "-cp",
        sources.toString(),
        sources + "/Front.java");
    Project project = new Project(folder);
    for (String name : List.of("A", "B")) {
      project.add("pass/" + name + ".java", main("Front.loose.go();").replace("Main", name));
    }

    check(project, 2, "-j1", "--classpath", sources.toString());
  }

  @Test
  void anIncrementalRunSeesWhatOptionsLeadTo() {
    String sound = "{ public static int get() { return 0; } }";
    String uses = main("assert lib.Part.get() == 0;");
    jar("deep/part.jar", "Part", sound, "");
    jar("star/b.jar", "Part", sound, "");
    jar("middle.jar", "Middle", "{}", "Class-Path: deep/part.jar");
    jar("front.jar", "Front", "{}", "Class-Path: middle.jar");
    jar("open.jar", "Open", "{}", "Class-Path: later.jar star/b.jar");
    Path data = folder.resolve("data");
    Disk.replace(data, "");
    Project project =
        new Project(folder)
            .add("Chain.java", javac("-cp ../front.jar"), uses)
            .add("Later.java", javac("-cp ../open.jar"), uses)
            .add("Star.java", javac("-cp ../star/*"), uses)
            .add("jvm.args", "-Dn=0")
            .add("File.java", jvm("@jvm.args"), main("assert Integer.getInteger(\"n\") == 0;"))
            .add(
                "Data.java",
                jvm("-Ddata=" + data),
                main("assert new java.io.File(System.getProperty(\"data\")).length() == 0;"))
            .add("Same.java", main(""));
    assertThat(project.check("--incremental").exitCode()).isZero();

    for (String name : List.of("deep/part.jar", "later.jar", "star/a.jar")) {
      jar(name, "Part", sound.replace('0', '1'), "");
    }
    project.add("jvm.args", "-Dn=1");
    Disk.replace(data, "more");

    assertThat(project.check("--incremental").console()).contains("5 to run");
    assertThat(with("FAIL", project)).containsExactly("Chain", "Data", "File", "Later", "Star");
  }

  @Test
  void aMissingPackageIsNotTheFailureThatXfailIfExpects() {
    String xfail = "// { dg-xfail-if bug { *-*-* } }";
    Project project =
        new Project(folder)
            .add("Missing.java", JavaSuite.COMPILE, xfail, "import absent.Lib;", "class A {}")
            .add("Own.java", JavaSuite.COMPILE, xfail, "class A { int a = \"\"; }");
    assertThat(project.check().exitCode()).isOne();
    assertThat(JavaSuite.verdicts(project))
        .isEqualTo(Map.of("Missing", "UNRESOLVED", "Own", "XFAIL"));
  }
}
