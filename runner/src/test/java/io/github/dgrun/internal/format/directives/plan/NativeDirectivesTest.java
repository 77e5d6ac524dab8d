package io.github.dgrun.internal.format.directives.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Directives, judged on what real compilers and programs do. */
class NativeDirectivesTest extends ProjectTest {
  private static final String MAIN = "int main() { return 0; }";

  NativeDirectivesTest() {
    super("g++");
  }

  private List<String> failures() {
    return project.results().stream().filter(line -> !line.startsWith("PASS")).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"g++", "clang++"})
  void messagesAreMatchedInCAndCxx(String compiler) {
    Project.needs(compiler);
    project
        .add(
            "a.cc",
            "// { dg-do compile }",
            "int i; // { dg-line first }",
            "// { dg-error {(?i)REDEFINITION} {} { target c++11 } .+1 }",
            "int i;",
            "// { dg-note {previous} {} { target *-*-* } first }")
        .add(
            "b.c",
            "/* { dg-options \"-Wunused-variable\" } */",
            "/* { dg-require-effective-target c } */",
            "int main(void) { int class; return 0; } /* { dg-message {unused} } */");
    assertThat(project.check("--cxx", compiler).exitCode()).isZero();
    assertThat(project.results())
        .containsExactly(
            "PASS: a.cc  (test for errors, line 4)",
            "PASS: a.cc  (test for warnings, line 2)",
            "PASS: a.cc (test for excess errors)",
            "PASS: b.c  (test for warnings, line 3)",
            "PASS: b.c (test for excess errors)",
            "PASS: b.c execution test");
  }

  @Test
  void aMessageOfAnotherKindOrFileDoesNotCount() {
    project
        .add("warns.cc", "// { dg-do compile }", "#warning careful // { dg-error careful }")
        .add("errs.cc", "// { dg-do compile }", "int i = absent; // { dg-warning absent }")
        .add("other.h", "", "int i = absent;")
        .add("header.cc", "// { dg-do compile }", "#include \"other.h\" // { dg-error absent }")
        .add(
            "notes.cc",
            "// { dg-do compile }",
            "int a; // { dg-note previous }",
            "int a, b; // { dg-error redefinition }",
            "int b; // { dg-error redefinition }");
    assertThat(project.check().exitCode()).isOne();
    assertThat(failures())
        .contains(
            "FAIL: warns.cc  (test for errors, line 2)",
            "FAIL: errs.cc  (test for warnings, line 2)",
            "FAIL: header.cc  (test for errors, line 2)",
            "FAIL: notes.cc (test for excess errors)");
  }

  @Test
  void aTestGetsItsSourcesFilesDataAndEnvironment() {
    project
        .add("util/deep/twice.cc", "int twice(int n) { return 2 * n; }")
        .add("data/shared.txt", "data")
        .add("dir/own.txt", "own")
        .add("dir/part.cc", "int part() { return 21; }")
        .add(
            "dir/t.cc",
            "// { dg-additional-sources part.cc } { dg-additional-files own.txt }",
            "// { dg-set-target-env-var COLOUR \"deep red\" } { dg-output {^data\\nown\\ndeep red C\\n$} }",
            "#include <stdlib.h>",
            "int twice(int), part();",
            "int main() { return twice(part()) != 42 || system(\"cat shared.txt own.txt; echo $COLOUR $LC_ALL; echo >shared.txt\"); }");
    Project.Run run = project.check();
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(run.console()).contains("Left out: 1 file (named by dg-additional-sources");
    assertThat(project.results()).hasSize(3);
    assertThat(project.suite.resolve("data/shared.txt")).hasContent("data");
  }

  @Test
  void failuresThatAreAskedFor() {
    project
        .add(
            "fails.c",
            "// { dg-shouldfail reason } { dg-output \"bye\\n\" }",
            "#include <stdio.h>",
            "int main() { printf(\"bye\\r\\n\"); return 3; }")
        .add("passes.c", "// { dg-shouldfail reason }", MAIN)
        .add("build_neg.c", "not C")
        .add("run_neg.c", "int main() { return 1; }")
        .add("compiles_neg.c", "// { dg-do compile }", MAIN)
        .add(
            "skips.c",
            "#include <stdio.h>",
            "int main() { puts(\"dgrun-unsupported: no moon\"); return 77; }")
        .add("status77.c", "int main() { return 77; }");
    assertThat(project.check().console()).contains("1  no moon");
    assertThat(failures())
        .containsExactly(
            "FAIL: compiles_neg.c (test for expected failure)",
            "FAIL: passes.c execution test",
            "UNSUPPORTED: skips.c execution test",
            "FAIL: status77.c execution test");
    assertThat(project.results())
        .contains(
            "PASS: fails.c output pattern test",
            "PASS: build_neg.c (test for expected failure)",
            "PASS: run_neg.c (test for expected failure)");
  }

  @Test
  void finalCodeScansAndRunsTcl() {
    Project.needs("tclsh");
    project
        .add(
            "a.cc",
            "// { dg-do compile } { dg-final { scan-assembler-dem {ns::f\\(int\\)} } }",
            "// { dg-final { scan-assembler-times {\\.globl} 2 { xfail *-*-* } } }",
            "namespace ns { void f(int) { } }")
        .add(
            "b.c",
            "// { dg-final { scan-file out.txt hel+o; scan-file-not absent.txt x } }",
            "#include <stdlib.h>",
            "int main() { return system(\"echo hello >out.txt\"); }")
        .add(
            "c.c",
            "// { dg-do compile }",
            "// { dg-final { if { [check_effective_target_c] } \\{ } }",
            "// { dg-final { scan-assembler main; puts {FAIL: printed}; pass \"[testname-for-summary] é\" \\} } }",
            "// { dg-final { nonsense } }",
            MAIN)
        .add("d.c", "// { dg-do compile } { dg-final { exit 0 } }");
    project.check();
    assertThat(
            project.results().stream()
                .filter(line -> !line.contains("excess") && !line.contains("execution")))
        .containsExactly(
            "PASS: a.cc scan-assembler-dem ns::f\\\\(int\\\\)",
            "XFAIL: a.cc scan-assembler-times \\\\.globl 2",
            "PASS: b.c scan-file hel+o",
            "UNRESOLVED: b.c scan-file-not x",
            "PASS: c.c scan-assembler main",
            "PASS: c.c é",
            "UNRESOLVED: c.c: error executing dg-final: invalid command name \"nonsense\"",
            "UNRESOLVED: d.c: error executing dg-final: tclsh exited with status 0 before the code had ended");
  }

  @Test
  void aSuiteAddsRequirementsThatAreProbedOnce() {
    project
        .add(
            "dgrun.toml",
            "[requirements]",
            "fast = { condition = 'defined FAST' }",
            "word = { runs = 'int main(int c, char** v) { return *v[1] != 121; }', arguments = ['{argument}'] }")
        .add("a.c", "// { dg-do compile { target fast } } { dg-require-word yes }")
        .add("b.c", "// { dg-do compile { target fast } } { dg-require-word no }");
    assertThat(project.check("--flags=-DFAST").console()).contains("1  needs word no");
    assertThat(project.results())
        .containsExactly("PASS: a.c (test for excess errors)", "UNSUPPORTED: b.c");
    assertThat(project.report("dgrun.log")).containsOnlyOnce("Preparing: probe fast");
    Project.Run without = project.check();
    assertThat(without.exitCode()).isEqualTo(2);
    assertThat(without.console()).contains("every selected test was skipped");
  }

  @Test
  void checkCompileNeitherLinksNorRuns() {
    project
        .add("a.c", "int absent(void);", "int main() { return absent(); }")
        .add("b.c", "#warning shown // { dg-warning shown }");
    Project.Run run = project.goal("check-compile");
    assertThat(run.exitCode()).isZero();
    assertThat(run.console()).contains("warning: #warning shown");
    assertThat(project.report("dgrun.log")).contains(" -S ").doesNotContain(".exe");
  }

  @Test
  void aFailureReadsLikeACompilersMessage() {
    project.add(
        "a.cc", "// { dg-do compile }", "int i = nothing; // { dg-error \"no match for\" }");
    assertThat(project.check().console())
        .containsSubsequence(
            "FAIL  a.cc  (",
            "a.cc:2: expected an error matching \"no match for\"\n",
            "      2 | int i = nothing;",
            "  the compiler said, on that line:\n          error: ",
            "  again:  a.cc\n");
  }
}
