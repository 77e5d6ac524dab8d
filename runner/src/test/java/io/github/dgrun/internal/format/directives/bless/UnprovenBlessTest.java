package io.github.dgrun.internal.format.directives.bless;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Blessing writes nothing from a failure that a broken set-up would give any test. */
class UnprovenBlessTest extends ProjectTest {
  private static final String COMPILE = "// { dg-do compile }";
  private static final String LINK = "// { dg-do link }";
  private static final String DIAGNOSTICS = "// { dg-golden diagnostics }";
  private static final String FAILS = "// { dg-shouldfail x }";
  private static final String CALLS = "void f(void); int main(void) { f(); }";

  UnprovenBlessTest() {
    super("gcc", "g++");
  }

  private Map<String, String> files() {
    Map<String, String> texts = new TreeMap<>();
    FileTree.matching(project.suite, List.of("**"))
        .forEach((name, file) -> texts.put(name, Text.read(file)));
    return texts;
  }

  private void eachIsRefused() {
    Map<String, String> before = files();
    Project.Run run = project.check("--bless");
    assertThat(files()).isEqualTo(before);
    assertThat(run.exitCode()).isOne();
    before.keySet().forEach(name -> assertThat(run.console()).contains(name + ": not blessed: "));
  }

  @Test
  void inC() {
    project
        .add("header_neg.c", COMPILE, "#include <absent.h>")
        .add("stale_neg.c", COMPILE, "#include <absent.h>", "int a = b; // { dg-error undeclared }")
        .add("golden_neg.c", COMPILE, DIAGNOSTICS, "#include <absent.h>")
        .add("flag_neg.c", COMPILE, "// { dg-options -fno-such-flag }")
        .add("idle.c", COMPILE, "// { dg-options -fno-rtti }")
        .add("idle-golden.c", COMPILE, DIAGNOSTICS, "// { dg-options -fno-rtti }")
        .add("library_neg.c", LINK, "// { dg-options -labsent }", CALLS)
        .add("forgotten.c", LINK, CALLS)
        .add("mainless_neg.c", LINK, "int a;")
        .add("module_neg.cc", COMPILE, "// { dg-options -std=c++20 }", "import absent;")
        .add(
            "unbuilt_neg.cc",
            COMPILE,
            "// { dg-options {-std=c++20 -fmodules-ts} }",
            "import absent;")
        .add(
            "tool.c",
            FAILS,
            "// { dg-output refused }",
            "#include <unistd.h>",
            "int main(void) { execlp(\"sh\", \"sh\", \"-c\", \"absent-tool\", (char *) 0); }");
    eachIsRefused();
  }

  @Test
  void inJava() {
    project
        .add("Package_neg.java", COMPILE, "import absent.Type; class Package_neg {}")
        .add("Member_neg.java", COMPILE, DIAGNOSTICS, "class Member_neg { java.util.Absent a; }")
        .add("Flag_neg.java", COMPILE, "// { dg-options \"-processor Absent\" }", "class A {}")
        .add("Idle.java", COMPILE, "// { dg-options \"-source 11\" }", "class Idle {}")
        .add(
            "Native.java",
            FAILS,
            "// { dg-golden output }",
            "class Native { public static void main(String[] a) { System.loadLibrary(\"absent\"); } }");
    eachIsRefused();
  }

  @Test
  void whatTheAuthorExpectsOrTheCodeCausesIsNoFault() {
    project
        .add("header.c", COMPILE, "#include <absent.h> // { dg-error \"No such file\" }")
        .add("undefined_neg.c", LINK, CALLS)
        .add("warned.c", LINK, "#include <stdio.h>", "int main(void) { char a[99]; tmpnam(a); }");
    Project.Run run = project.check("--bless");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(files().get("undefined_neg.c")).contains("undefined reference");
  }
}
