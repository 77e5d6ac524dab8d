package io.github.dgrun.internal.format.directives.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Suites with jtreg's tags. */
class JtregTest extends ProjectTest {

  private static final String MAIN = "public static void main(String[] args) throws Exception";

  @BeforeEach
  void markSuite() {
    project.add("TEST.ROOT", "keys=slow", "groups=TEST.groups");
  }

  private void test(String name, String tags, String body) {
    String type = name.replaceFirst(".*/", "");
    project.add(
        name + ".java",
        "/* @test",
        tags.replace(";", "\n"),
        "*/",
        "public class " + type + " { " + MAIN + " { " + body + " } }");
  }

  /** The last result of each test, which decides it. */
  private Map<String, String> verdicts() {
    Map<String, String> last = new TreeMap<>();
    project.results().forEach(line -> last.put(line.split(":? ")[1], line.split(":")[0]));
    return last;
  }

  @Test
  void actionsRunInOrderInOneFolderAndStopAtAFailure() {
    String body =
        "var file = java.nio.file.Path.of(\"note\");"
            + "if (args[0].equals(\"write\")) java.nio.file.Files.createFile(file); else java.nio.file.Files.delete(file);";
    test("A", "@run main A write;@run main A delete;@run main A delete;@run main A write", body);
    test("B", "@run main B write", body);
    project.add("Helper.java", "class Helper {}").add("Typo.java", "/* @tset", "@run main Typo */");

    Project.Run run = project.check("-j1");

    assertThat(project.results())
        .containsExactly(
            "PASS: A.java @build A",
            "PASS: A.java @run main A write",
            "PASS: A.java @run main A delete",
            "FAIL: A.java @run main A delete (2)",
            "PASS: B.java @build B",
            "PASS: B.java @run main B write");
    assertThat(run.console())
        .contains("A.java:4: ", "NoSuchFileException", "(no @test)", "like a test: Typo.java\n")
        .doesNotContain("OneAction");
  }

  @Test
  void noTestSeesWhatAnotherDidToTheJvm() {
    Map<String, List<String>> traces =
        Map.of(
            "Property",
                List.of("System.setProperty(\"a\", \"b\")", "System.getProperty(\"a\") != null"),
            "Logger",
                List.of(
                    "java.util.logging.Logger.getGlobal().setFilter(r -> true)",
                    "java.util.logging.Logger.getGlobal().getFilter() != null"),
            "Zone",
                List.of(
                    "java.util.TimeZone.setDefault(new java.util.SimpleTimeZone(1, \"z\"))",
                    "java.util.TimeZone.getDefault().getID().equals(\"z\")"),
            "Security",
                List.of(
                    "java.security.Security.setProperty(\"a\", \"b\")",
                    "java.security.Security.getProperty(\"a\") != null"));
    traces.forEach(
        (name, code) -> {
          test(name + "1", "", code.get(0) + ";");
          test(name + "2", "", "assert " + code.get(1) + ";");
        });
    test(
        "Exports1",
        "@modules java.base/jdk.internal.org.objectweb.asm",
        "new jdk.internal.org.objectweb.asm.Label();");
    test(
        "Exports2",
        "",
        "Class.forName(\"jdk.internal.org.objectweb.asm.Label\").getConstructor().newInstance();");

    project.check("-j1");

    assertThat(verdicts())
        .hasSize(10)
        .allSatisfy(
            (name, verdict) -> assertThat(verdict).isEqualTo(name.contains("1") ? "PASS" : "FAIL"));
  }

  @Test
  void aPassThatNeededASecondJvmIsFlaky() {
    test("A", "", "assert A.class.getClassLoader() == ClassLoader.getSystemClassLoader();");

    assertThat(project.check().console()).containsIgnoringCase("flaky");
    assertThat(verdicts()).containsEntry("A.java", "PASS");
    assertThat(project.check("--fail-on-flaky").exitCode()).isOne();
  }

  @Test
  void aFailureThatIsAskedForMustBeTheTestsOwn() {
    test("NoLibrary", "@compile/fail NoLibrary.java", "absent.Type.call();");
    test("BadFlag", "@compile/fail -zork BadFlag.java", "");
    test("NoClass", "@run main/fail NoClass", "throw new NoClassDefFoundError();");
    test("Exits", "@run main/fail Exits", "System.exit(1);");
    test("Hangs", "@run main/fail/timeout=1 Hangs", "Thread.sleep(60_000);");
    test("NoMethods", "@run applet NoMethods", "");

    project.check();

    assertThat(verdicts())
        .containsExactlyInAnyOrderEntriesOf(
            Map.of(
                "NoLibrary.java", "UNRESOLVED",
                "BadFlag.java", "UNRESOLVED",
                "NoClass.java", "UNRESOLVED",
                "Exits.java", "FAIL",
                "Hangs.java", "FAIL",
                "NoMethods.java", "UNRESOLVED"));
  }

  @Test
  void aPackageThatTheJdkLacksIsUnresolved() {
    test("Stale", "@modules java.base/no.such", "");

    assertThat(project.check().console()).contains("java.base/no.such, which the JDK lacks");
    assertThat(verdicts()).containsEntry("Stale.java", "UNRESOLVED");
  }

  @Test
  void groupsKeysAndProblemListsChooseTests() {
    test("a/One", "@key slow", "");
    test("a/Two", "", "");
    test("a/b/Three", "", "");
    test("Four", "", "");
    project.add("TEST.groups", "inner = a/b", "outer = a \\", "  -:inner");
    project.add(
        "ProblemList.txt",
        "# known",
        "a/Two.java 1234567 generic-all why",
        "a/One.java 1234567 aix-all");

    project.check(":outer");
    assertThat(verdicts()).isEqualTo(Map.of("a/One.java", "PASS", "a/Two.java", "UNSUPPORTED"));
    project.check(
        "--keywords=!slow",
        "--problem-list=" + project.script("none.txt"),
        "a/One.java",
        "a/Two.java");
    assertThat(verdicts()).isEqualTo(Map.of("a/One.java", "UNSUPPORTED", "a/Two.java", "PASS"));
    assertThat(project.check(":outre").console()).contains("no group outre", "did you mean outer?");
  }

  @Test
  void anEditToALibraryOrAReferenceIsSeenByAnIncrementalRun() {
    Project.needs("strace");
    project.add(
        "lib/p/Value.java",
        "package p; public class Value { public static int get() { return 1; } }");
    test("a/Uses", "@library /lib;@build p.Value;@run main Uses", "assert p.Value.get() == 1;");
    test("b/Quiet", "@compile/ref=Quiet.out Quiet.java", "");
    Disk.replace(project.suite.resolve("b/Quiet.out"), "");
    assertThat(project.check("--incremental").exitCode()).isZero();
    assertThat(project.check("--incremental").console()).contains("of 2 tests; 0 to run");

    project.add(
        "lib/p/Value.java",
        "package p; public class Value { public static int get() { return 2; } }");
    project.add("b/Quiet.out", "a warning");
    project.check("--incremental");

    assertThat(verdicts()).isEqualTo(Map.of("a/Uses.java", "FAIL", "b/Quiet.java", "FAIL"));
  }

  @Test
  void aChangedClassOnTheClassPathRerunsOnlyItsUsers() {
    Project.needs("strace");
    Path classes = Disk.createFolder(folder.resolve("classes"));
    for (String name : List.of("A", "B", "C")) {
      library(classes, name, 1);
      test("Uses" + name, "", "assert lib." + name + ".get() == 1;");
    }
    String[] flags = {"--incremental", "-j1", "--classpath=" + classes};
    assertThat(project.check(flags).exitCode()).isZero();

    library(classes, "A", 2);

    assertThat(project.check(flags).console()).contains("of 2 tests; 1 to run");
    assertThat(verdicts()).containsEntry("UsesA.java", "FAIL");
  }

  private void library(Path classes, String name, int value) {
    Path source = folder.resolve(name + ".java");
    Disk.replace(
        source,
        "package lib; public class %s { public static int get() { return %s; } }"
            .formatted(name, value));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-d", classes.toString(), source.toString()))
        .isZero();
  }

  @Test
  void aSharedCompilerBuildsEachTestAsANewOneWould() {
    test("a/First", "", "assert Math.abs(-1) == 1;");
    test("b/First", "", "assert Math.abs(-1) == 2;");
    project.add("b/Math.java", "class Math { static int abs(int any) { return 2; } }");
    test("c/First", "", "");
    test("c/Second", "", "new First();");
    test("d/Third", "", "new First();");
    test("d/Wrong", "", "int number = \"\";");

    project.check("-j1", "--plain");
    List<String> plain = project.results();
    project.check("-j1");

    assertThat(project.results()).isEqualTo(plain);
    assertThat(plain)
        .filteredOn(line -> line.startsWith("FAIL"))
        .containsExactly("FAIL: d/Third.java @build Third", "FAIL: d/Wrong.java @build Wrong");
  }

  @Test
  void lintFindsMistakesWithoutAJdk() {
    test("A", "@requiers os.family == \"linux\"", "");
    test("B", "@requires (os.family", "");
    test("C", "@compile/ref=C.out C.java", "");
    test("D", "@key slow", "");

    assertThat(project.goal("lint").console())
        .contains(
            "A.java:2: unknown tag @requiers; did you mean requires?",
            "B.java:2: the expression lacks a )",
            "C.java:2: there is no file C.out",
            "in 3 of 4 tests");
  }

  @Test
  void generatedTestsGetTheVerdictsOfJtreg() {
    Project.needs("jtreg");
    Random random = new Random(Long.parseLong(System.getenv().getOrDefault("DGRUN_SEED", "1")));
    project.add(
        "lib/p/Value.java", "package p; public class Value { public static final int ONE = 1; }");
    for (int n = 0; n < Integer.parseInt(System.getenv().getOrDefault("DGRUN_SUITES", "40")); n++) {
      generate("T" + n, random);
    }
    Path report = folder.resolve("report");
    Processes.run(
        Command.of(
                "jtreg",
                "-J-XX:TieredStopAtLevel=1",
                "-agentvm",
                "-ea",
                "-ignore:quiet",
                "-w",
                folder + "/work",
                "-r",
                report.toString(),
                project.suite.toString())
            .withEnvironment(Map.of("JAVA_HOME", System.getProperty("java.home"))));
    Map<String, String> words =
        Map.of("Passed.", "PASS", "Failed.", "FAIL", "Error.", "UNRESOLVED");
    Map<String, String> theirs = new TreeMap<>();
    Text.read(report.resolve("text/summary.txt"))
        .lines()
        .map(line -> line.split(" +"))
        .forEach(line -> theirs.put(line[0], words.get(line[1])));

    project.check();

    Map<String, String> ours = verdicts();
    ours.values().removeIf("UNSUPPORTED"::equals);
    assertThat(ours).isEqualTo(theirs).containsValues("PASS", "FAIL");
  }

  private void generate(String name, Random random) {
    Function<String, String> pick =
        choices -> choices.split("¦", -1)[random.nextInt(choices.split("¦", -1).length)];
    String atom =
        "os.family == \"linux\"¦os.name ~= \"Lin\"¦jdk.version.major > 99¦!false¦2k / 4 == 512¦vm.gc == null¦os.processors * 0 + 1 >= 1";
    List<String> tags =
        new ArrayList<>(
            List.of(
                pick.apply(
                    "¦¦@requires "
                        + pick.apply(atom)
                        + pick.apply(" & ¦ | ")
                        + pick.apply(atom)
                        + pick.apply(" & ¦ | ")
                        + pick.apply(atom)),
                pick.apply(
                    "¦¦¦¦¦@key slow¦@key other¦@modules java.sql¦@modules no.such¦@summary one @ two¦@bug 12"),
                "@library /lib"));
    for (int count = random.nextInt(3); count > 0; count--) {
      tags.add(
          pick.apply(
              "@run main N¦@run main/fail N¦@run main/othervm -Dx=1 N¦@run main N 1¦@run driver N 1¦@compile N.java¦@compile/fail N.java"
                  + "¦@compile/fail/ref=N.out -XDrawDiagnostics N.java¦@build p.*;@run main N¦@clean N;@run main N"));
    }
    String body =
        pick.apply(
            "¦¦assert p.Value.ONE == 1;¦assert args.length > 0;¦assert System.getProperty(\"x\") == null;¦System.exit(0);¦int i = \"\";"
                + "¦assert new java.io.File(System.getProperty(\"test.src\"), \"N.out\").exists();"
                + "¦Thread t = new Thread(() -> { throw new Error(); }); t.start(); t.join();");
    String text = String.join(";", tags).replaceAll("\\bN\\b", name);
    test(name, text, body.replace("N.out", name + ".out"));
    int line = text.split(";", -1).length + 3;
    int column = ("public class " + name + " { " + MAIN + " { int i = ").length() + 1;
    project.add(
        name + ".out",
        name
            + ".java:"
            + line
            + ":"
            + column
            + ": compiler.err.prob.found.req: (compiler.misc.inconvertible.types: java.lang.String, int)",
        pick.apply("1 error¦1 error¦2 errors"));
  }

  @Test
  void frameworksComeFromJtregAndMustFindATest() {
    Project.needs("jtreg");
    for (String[] kit :
        new String[][] {
          {"testng", "org.testng.annotations.Test"}, {"junit", "org.junit.jupiter.api.Test"}
        }) {
      for (String kind : List.of("Passes", "Fails", "Empty")) {
        String method =
            kind.equals("Empty")
                ? ""
                : "@" + kit[1] + " public void one() { assert " + kind.equals("Passes") + "; }";
        project.add(
            kit[0] + "/" + kind + ".java",
            "/* @test",
            "@run " + kit[0] + " " + kind + " */",
            "public class " + kind + " { " + method + " }");
      }
    }

    project.check();

    assertThat(verdicts().values())
        .containsExactly("UNRESOLVED", "FAIL", "PASS", "UNRESOLVED", "FAIL", "PASS");
  }

  @Test
  void aHelperInAFrameworksFolderIsBuiltAndUntested() {
    Project.needs("jtreg");
    project.add("ng/TEST.properties", "TestNG.dirs = .");
    project.add("ng/Helper.java", "public class Helper {}");
    project.add(
        "ng/Real.java", "public class Real { @org.testng.annotations.Test public void one() {} }");

    project.check();

    assertThat(project.results())
        .filteredOn(line -> line.startsWith("UN"))
        .singleElement()
        .asString()
        .startsWith("UNTESTED: ng/Helper.java");
  }
}
