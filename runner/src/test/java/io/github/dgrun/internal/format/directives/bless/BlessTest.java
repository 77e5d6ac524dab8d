package io.github.dgrun.internal.format.directives.bless;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.RawLines;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** {@code --bless} with real compilers. Files are compared as Latin-1, which is byte for byte. */
class BlessTest extends ProjectTest {
  private static final String COMPILE = "// { dg-do compile }\n";

  BlessTest() {
    super("gcc", "g++");
  }

  private Project.Run bless(String name, String text, String... flags) {
    Disk.replace(project.suite.resolve(name), text.getBytes(ISO_8859_1));
    return project.check(
        Lists.concat(List.of("--bless", name), List.of(flags)).toArray(String[]::new));
  }

  private String read(String name) {
    return new String(RawLines.bytesOf(project.suite.resolve(name)), ISO_8859_1);
  }

  /** The new text, which passes and which a second blessing leaves alone. */
  private String blessed(String name, String text) {
    Project.Run run = bless(name, text);
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(run.console()).contains("Blessed " + name, "@@ ");
    String after = read(name);
    Project.Run again = bless(name, after);
    assertThat(again.exitCode()).isZero();
    assertThat(again.console()).doesNotContainIgnoringCase("blessed");
    assertThat(read(name)).isEqualTo(after);
    return after;
  }

  private void refused(String why, String name, String text, String... flags) {
    Project.Run run = bless(name, text, flags);
    assertThat(run.exitCode()).as(run.console()).isEqualTo(1);
    assertThat(run.console()).contains("not blessed: ", why);
    assertThat(read(name)).isEqualTo(text);
  }

  @Test
  void everyOtherByteStays() {
    String start = "\u00ef\u00bb\u00bf// { dg-do compile }\r\n// caf\u00e9\n";
    assertThat(blessed("a_neg.cc", start + "#warning w\r\n#error a[1] $x"))
        .matches(
            Pattern.quote(start)
                + "#warning w // \\{ dg-warning .* }\r\n"
                + Pattern.quote("#error a[1] $x // { dg-error {#error a\\[1\\] \\$x} }"));
  }

  @Test
  void staleDirectivesAreRenewedOrRemovedAndTrueOnesStay() {
    String stays = "#error one // { dg-error \"o.e\" }\n";
    assertThat(
            blessed(
                "a.cc",
                COMPILE
                    + stays
                    + "#error two // \u00e9 { dg-warning \"a b\" \"why\" { target *-*-* } }\n"
                    + "int a; // { dg-error x }\n// { dg-error x \"\" { target *-*-* } .-1 }\nint b; /* kept { dg-error x } */\n"))
        .isEqualTo(
            COMPILE
                + stays
                + "#error two // \u00e9 { dg-error \"#error two\" \"why\" { target *-*-* } }\nint a;\nint b; /* kept */\n");
  }

  @Test
  void messagesThatShareALineOrLieInAHeaderGetLinesOfTheirOwn() {
    project.add("a.h", "#error in header");
    String text =
        blessed(
            "a.cc", COMPILE + "#include \"a.h\"\n  int a = b; int c = d;\nint e = f + \\\n  1;\n");
    assertThat(text)
        .contains(
            "\n  // { dg-error ",
            "\"message 2\" { target *-*-* } .-1 }",
            "f + \\\n  1;\n// { dg-error ",
            ".-2 }")
        .endsWith("// { dg-error \"#error in header\" \"\" { target *-*-* } 0 }\n");
    assertThat(project.goal("lint").exitCode()).isZero();
  }

  @Test
  void anErrorInAHeaderIsPinnedToTheLineThatCausesIt() {
    project.add(
        "m.h", "#define BAD(x) int x = absent;", "template<class T> int f() { return T::v; }");
    assertThat(blessed("a.cc", COMPILE + "#include \"m.h\"\nBAD(i)\nint j = f<int>();\n"))
        .contains("BAD(i) // { dg-error ", "f<int>(); // { dg-error -more \"'v' is not a member");
    project.add("forced.h", "#error forced");
    refused(
        "no line of the test",
        "b.cc",
        COMPILE + "// { dg-options {-include " + project.suite.resolve("forced.h") + "} }\n");
  }

  @Test
  void anEmptyCommentIsUsed() {
    assertThat(blessed("a.cc", COMPILE + "#error e // \n"))
        .endsWith("#error e // { dg-error \"#error e\" }\n");
  }

  @Test
  void noLineMovesThatADirectiveCounts() {
    String end = "#error last\n// { dg-error \"last\" \"\" { target *-*-* } 4 }\n";
    assertThat(
            blessed("a.cc", COMPILE + "int a = b + d;\n// { dg-error \"gone\" }\n" + end)
                .lines()
                .toList()
                .get(3))
        .isEqualTo("#error last");
  }

  @Test
  void outputIsPinnedAndTheAuthorsPatternsStay() {
    String program =
        "#include <stdio.h>\n#include <unistd.h>\nint main(void) { printf(\"pid %d\\n{a*/\\n\", getpid()); }\n";
    String pid = "/* { dg-output {^pid \\d+\\n} } */\n";
    assertThat(blessed("a.c", pid + "/* { dg-output old } */\n" + program))
        .isEqualTo(pid + "/* { dg-output {\\{a\\*[/]\\n$} } */\n" + program);
    String quiet = "#include <stdio.h>\nint main(void) { puts(\"a\\n\"); }\n";
    assertThat(blessed("b.c", quiet))
        .isEqualTo(quiet + "/* { dg-output {^a\\n} } */\n/* { dg-output {\\n$} } */\n");
  }

  @Test
  void aCrashOrATimeoutIsNeverBlessed() {
    String start = "#warning w\n#include <stdlib.h>\n#include <unistd.h>\n";
    refused("SIGABRT", "a.c", start + "int main(void) { abort(); }\n");
    refused("timed out", "b.c", start + "// { dg-timeout 1 }\nint main(void) { pause(); }\n");
    String compiler =
        project.script(
            "cc",
            "case \"$*\" in *crash.c*) echo 'crash.c:1: internal compiler error: x'; exit 4;; esac",
            "exec gcc \"$@\"");
    refused("the compiler crashed", "crash.c", COMPILE, "--cc", compiler);
  }

  @Test
  void aTestThatWouldNotPassIsLeftAsItWas() {
    refused("status 3", "a.c", "#warning w\nint main(void) { return 3; }\n");
    refused("add { dg-do compile }", "b.c", "#error e\n");
    refused("nothing rejects it", "c_neg.c", COMPILE + "int a; // { dg-error x }\n");
    refused(
        "differs from run to run",
        "d.c",
        "// { dg-output x }\n#include <stdio.h>\n#include <unistd.h>\nint main(void) { printf(\"%d\", getpid()); }\n");
  }

  @Test
  void javaTestsAreBlessedToo() {
    assertThat(blessed("A_neg.java", COMPILE + "class A_neg {\n  int a = \"\";\n  int b = c;\n}\n"))
        .contains(
            "\"\"; // { dg-error ",
            "incompatible types",
            "c; // { dg-error ",
            "cannot find symbol");
    assertThat(
            blessed(
                "B.java",
                "class B { public static void main(String[] a) { System.out.print(\"c:\\\\users\"); } }\n"))
        .endsWith("// { dg-output {^c:\\\\users$} }\n");
  }

  @Test
  void aTestIsBlessedAtTheStandardThatItRunsAt() {
    String text = COMPILE + "#if __cplusplus < 201402\n#error old\n#endif\n";
    project.add("dgrun.toml", "[standards]", "known = ['17']", "always = ['11', '17']");
    assertThat(blessed("a.cc", text)).contains("old\" \"\" { target c++11_down } }");
    project.add("dgrun.toml", "[standards]", "known = ['17']", "always = ['11']");
    assertThat(blessed("a.cc", text)).contains("#error old // { dg-error ");
  }

  @Test
  void aKnownFailureIsNotBlessed() {
    Path manifest = folder.resolve("known");
    Disk.replace(manifest, "FAIL: a.c *\n");
    bless("a.c", COMPILE + "#error e\n", "--known-failures", manifest.toString());
    assertThat(read("a.c")).isEqualTo(COMPILE + "#error e\n");
  }
}
