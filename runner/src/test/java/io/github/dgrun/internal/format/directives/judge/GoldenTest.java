package io.github.dgrun.internal.format.directives.judge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Golden files, and tests of several files, with real compilers. */
class GoldenTest extends ProjectTest {
  private static final String COMPILE = "// { dg-do compile }";
  private static final String OUTPUT = "// { dg-golden output }";
  private static final String DIAGNOSTICS = "// { dg-golden diagnostics }";

  GoldenTest() {
    super("gcc");
  }

  private static String prints(String text) {
    return "int printf(const char *, ...); int main(void) { printf(" + text + "); return 0; }";
  }

  private Map<String, String> goldens() {
    Map<String, String> texts = new TreeMap<>();
    FileTree.matching(project.suite, List.of("**/*.golden"))
        .forEach((name, file) -> texts.put(name, Text.read(file)));
    return texts;
  }

  @Test
  void blessingWritesFilesThatHoldInAnotherCheckoutWithCrlf() {
    project
        .add("../include/lib.h", "", "#error in the library")
        .add(
            "sub/header_neg.c",
            COMPILE,
            DIAGNOSTICS,
            "#include \"" + folder + "/include/lib.h\"",
            "#error mine")
        .add(
            "link_neg.c",
            "// { dg-do link }",
            DIAGNOSTICS,
            "// { dg-golden-replace {^.*(ld|collect2).*\\n|\\(.text.*\\)} {} }",
            "void f(void); int main(void) { f(); }")
        .add(
            "out.c",
            OUTPUT,
            "// { dg-golden-replace {at .*} {at ADDRESS} }",
            prints("\"%s\\r\\nat %p\\nend\", __FILE__, (void *) main"));
    Project.Run first = project.check("--bless");
    assertThat(first.exitCode()).as(first.console()).isZero();
    Map<String, String> blessed = goldens();
    assertThat(blessed)
        .containsEntry(
            "out.c.output.golden", "out.c\nat ADDRESS\nend\n\\ No newline at end of file\n")
        .containsEntry("link_neg.c.diagnostics.golden", "link_neg.c:: undefined reference to `f'\n")
        .containsEntry(
            "sub/header_neg.c.diagnostics.golden",
            "In file included from header_neg.c:3:\n.../lib.h: error: #error in the library\nheader_neg.c:4: error: #error mine\n");

    Project other = new Project(folder.resolve("else where"));
    FileTree.matching(project.suite, List.of("**"))
        .forEach(
            (name, file) ->
                Disk.replace(
                    other.suite.resolve(name),
                    ("\uFEFF" + Text.read(file).replace("\n", "\r\n")).getBytes(UTF_8)));
    Project.Run again = other.check("--bless");
    assertThat(again.exitCode()).as(again.console()).isZero();
    assertThat(again.console()).doesNotContainIgnoringCase("blessed");
  }

  @Test
  void whatDiffersOrIsMissingIsRed() {
    project
        .add("differs.c", OUTPUT, prints("\"a\\nB\\nc\\n\""))
        .add("differs.c.output.golden", "a", "b", "c")
        .add("blank.c", COMPILE, DIAGNOSTICS, "int a;")
        .add("blank.c.diagnostics.golden", " ")
        .add("missing.c", COMPILE, "// { dg-golden diagnostics { xfail *-*-* } }", "int a;")
        .add("accepted_neg.c", COMPILE, DIAGNOSTICS, "int a;")
        .add("known.c", COMPILE, "// { dg-golden diagnostics { xfail *-*-* } }", "#include <no.h>")
        .add("known.c.diagnostics.golden", "known.c:9: error: wanted")
        .add("idle.c", COMPILE, OUTPUT, "int a;")
        .add("own.c", COMPILE, DIAGNOSTICS, "#warning w")
        .add("own.c.diagnostics.golden", "for other compilers")
        .add("own.c.diagnostics.c.golden", "for C of any age")
        .add("own.c.diagnostics.c99.golden", "for C99")
        .add("own.c.diagnostics.c11.golden", "own.c:3: warning: #warning w [-Wcpp]")
        .add("own.c.diagnostics.c++11_only.golden", "for C++")
        .add("own.c.diagnostics.c.c++.golden", "for both at once")
        .add(
            "stops.c",
            "// { dg-output {one\\n} }",
            "// { dg-output {t(w)o: [0-9]+ pears} }",
            prints("\"one\\ntwo: 12 plums\\n\""));
    Disk.replace(project.suite.resolve("accepted_neg.c.diagnostics.golden"), "");
    assertThat(project.check("--incremental").console())
        .containsPattern("@@ -1,3 \\+1,3 @@\\s+a\\s+-b\\s+\\+B\\s+c")
        .contains(
            "there is no missing.c.diagnostics.golden",
            "they differ only in white space",
            "stops.c:2: expected output",
            "stopped at line 2, column 10 of the output: wanted \"ears\", found \"lums\\n\"");
    assertThat(project.results())
        .contains(
            "FAIL: differs.c golden output",
            "FAIL: missing.c golden diagnostics",
            "UNRESOLVED: known.c golden diagnostics",
            "FAIL: accepted_neg.c (test for expected failure)",
            "UNRESOLVED: idle.c: line 2: dg-golden output needs a test that is run",
            "PASS: own.c golden diagnostics");
    project.add("own.c.diagnostics.c11.golden", "edited");
    assertThat(project.check("--incremental", "own.c").exitCode()).isOne();
  }

  @Test
  void blessingLeavesNoFileOfATestThatDoesNotThenPass() {
    project
        .add("varies.c", OUTPUT, "int getpid(void);", prints("\"%d\", getpid()"))
        .add("accepted_neg.c", COMPILE, DIAGNOSTICS, "int a;")
        .add("broken.c", DIAGNOSTICS, "#error e")
        .add("fails.c", OUTPUT, DIAGNOSTICS, "int main(void) { return 1; }");
    assertThat(project.check("--bless").console())
        .contains(
            "differs from run to run", "nothing rejected it", "add { dg-do compile }", "status 1");
    assertThat(goldens()).isEmpty();
  }

  @Test
  void lintNamesOrphans() {
    project
        .add("a.c", OUTPUT, DIAGNOSTICS)
        .add("a.c.output.clnag.golden", "")
        .add("a.c.output.clang.golden", "")
        .add("b.c", "// { dg-golden-replace a b }")
        .add("b.c.output.golden", "")
        .add("gone.c.output.golden", "");
    assertThat(project.goal("lint").console())
        .contains(
            "nothing reads a.c.output.clnag.golden: clnag is no effective target",
            "a.c:2: there is no a.c.diagnostics.golden",
            "nothing reads b.c.output.golden",
            "no effect without dg-golden",
            "gone.c.output.golden:1: there is no test gone.c [orphan]",
            "4 mistakes in 2 of 2 tests, and 1 golden file without a test");
  }

  @Test
  void lintNamesEveryFileThatNoTestUses() throws IOException {
    project
        .add("dgrun.toml", "[suite]", "exclude = ['off.c']")
        .add("a.c", "// { dg-golden output { target clang } }")
        .add("a.c.output.clang.golden", "")
        .add("a.c.output.golden", "")
        .add("a.c.ouptut.golden", "")
        .add("off.c", OUTPUT)
        .add("off.c.output.golden", "")
        .add("b.c", OUTPUT, "const char *mine = \"read.golden\";")
        .add("read.golden", "")
        .add("linked.golden", "")
        .add("data/sample.golden", "");
    Files.createSymbolicLink(project.suite.resolve("b.c.output.golden"), Path.of("linked.golden"));
    assertThat(project.goal("lint").console())
        .contains(
            "a.c:1: nothing reads a.c.output.golden: a selector of one name",
            "a.c.ouptut.golden:1: nothing reads it",
            "off.c.output.golden:1: off.c is not one of the suite's tests",
            "1 mistake in 1 of 2 tests, and 2 golden files without a test");
  }

  @Test
  void additionalSourcesExpectTheirOwnMessages() {
    String link = "// { dg-do link }";
    String main = "int main(void) { return 0; }";
    project
        .add("part.c", "#error there // { dg-error there }")
        .add("good_neg.c", link, "// { dg-additional-sources part.c }", main)
        .add("unbuilt.c", COMPILE, "// { dg-additional-sources part.c }", main)
        .add("silent.c", "int a; // { dg-error here }")
        .add("elsewhere.c", "#error here", link, "// { dg-additional-sources silent.c }", main)
        .add(
            "whole.c", COMPILE, "// { dg-options -Wall }", "static int a; // { dg-warning unused }")
        .add("user.c", link, "// { dg-additional-sources whole.c }", main);
    assertThat(project.check().console())
        .contains("elsewhere.c:3: expected an error matching \"here\" at silent.c:1");
    assertThat(project.results())
        .contains(
            "PASS: good_neg.c  (test for errors, part.c:1)",
            "PASS: good_neg.c (test for excess errors)",
            "FAIL: elsewhere.c  (test for errors, silent.c:1)",
            "PASS: whole.c  (test for warnings, line 3)")
        .anyMatch(line -> line.startsWith("UNRESOLVED: unbuilt.c: line 2: part.c expects messages"))
        .noneMatch(line -> line.matches("\\w+: (part|silent)\\.c.*|FAIL: user.*"));
  }

  @Test
  void aProcessorsFilesAndTheirMessagesArePinned() {
    String options = "// { dg-options \"-processor Writes\" }";
    String error = "// { dg-error \"incompatible types\" \"\" { target *-*-* } %s }";
    project
        .add(
            "util/Writes.java",
            """
            import java.util.Set;
            import javax.annotation.processing.*;
            import javax.lang.model.SourceVersion;
            import javax.lang.model.element.TypeElement;
            @SupportedAnnotationTypes("*")
            public class Writes extends AbstractProcessor {
              boolean done;
              public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }
              public boolean process(Set<? extends TypeElement> all, RoundEnvironment round) {
                if (done) return false;
                done = true;
                try (var out = processingEnv.getFiler().createSourceFile("p.Made").openWriter()) {
                  out.write("package p;\\r\\nclass Made { int a = true; }\\r\\n");
                } catch (java.io.IOException e) { throw new Error(e); }
                return false;
              }
            }""")
        .add(
            "Right.java",
            COMPILE,
            options,
            "// { dg-golden generated }",
            error.formatted("p/Made.java:2"),
            "// { dg-additional-sources Part.java }",
            "class Right {}")
        .add("Part.java", "class Part { int b = \"\"; } // { dg-error \"incompatible types\" }")
        .add(
            "Right.java.generated.golden",
            "==> p/Made.java <==",
            "package p;",
            "class Made { int a = true; }")
        .add(
            "Any.java",
            COMPILE,
            options,
            DIAGNOSTICS,
            error.formatted("Made.java:0"),
            "class Any {}")
        .add(
            "Any.java.diagnostics.golden",
            "$WORK/generated/p/Made.java:2: error: incompatible types: boolean cannot be converted to int [compiler.err.prob.found.req]")
        .add(
            "Wrong.java",
            COMPILE,
            options,
            error.formatted("ade.java:2"),
            error.formatted("Made.java:1"),
            "class Wrong {}");
    String console = project.check().console();
    assertThat(project.results())
        .as(console)
        .hasSize(9)
        .allMatch(line -> line.startsWith(line.contains("Wrong.java") ? "FAIL" : "PASS"));

    project.add("Part.java", "class Part { int b = \"\"; }");
    assertThat(project.check("--bless", "Wrong.java", "Right.java", "Part.java").exitCode())
        .isZero();
    assertThat(Text.read(project.suite.resolve("Wrong.java")))
        .containsOnlyOnce("dg-error")
        .contains("\"Made.java:2\" }");
    assertThat(Text.read(project.suite.resolve("Right.java"))).contains("\"Part.java:1\" }");
  }
}
