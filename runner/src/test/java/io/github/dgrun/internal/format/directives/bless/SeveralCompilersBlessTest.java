package io.github.dgrun.internal.format.directives.bless;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.FileTree;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import org.junit.jupiter.api.Test;

class SeveralCompilersBlessTest extends ProjectTest {
  private static final String PREPROCESS = "// { dg-do preprocess }";

  SeveralCompilersBlessTest() {
    super("gcc", "gcc-11", "clang");
  }

  private String read(String name) {
    return Text.read(project.suite.resolve(name));
  }

  private void edit(String name, String from, String to) {
    assertThat(read(name)).contains(from);
    Disk.replace(project.suite.resolve(name), read(name).replace(from, to));
  }

  private Project.Run check(String compilers, String... more) {
    return project.check(
        Lists.concat(List.of("--cc", compilers), List.of(more)).toArray(String[]::new));
  }

  private void bless(String compilers) {
    Project.Run run = check(compilers, "--bless");
    assertThat(run.exitCode()).as(run.console()).isZero();
  }

  @Test
  void directivesHoldForAllAndOutliveAnAbsentCompiler() {
    project
        .add(
            "a.c",
            "// { dg-do compile }",
            "#pragma GCC error \"same\"",
            "int a = b;",
            "#if __GNUC__ == 11",
            "#pragma GCC error \"old\"",
            "#endif")
        .add(
            "out.c",
            "int puts(const char *);",
            "int main(void) { puts(__GNUC__ > 4 ? \"GNU\" : \"LLVM\"); return 0; }");
    bless("gcc-11;gcc;clang");
    assertThat(read("a.c"))
        .contains(
            "\"same\" /* { dg-error \"same\" } */\n",
            "\"\" { target gcc } } */\n/* { dg-error \"use of undeclared identifier 'b'\" \"\" { target clang } .-1 }",
            "{ dg-error \"old\" \"\" { target gcc11_down } }");
    assertThat(read("out.c"))
        .containsPattern("GNU.* \\{ target gcc } }.*\n.*LLVM.* \\{ target clang } }");

    edit("a.c", "int a = b;", "int a = c;");
    edit("out.c", "\"GNU\" :", "\"GCC\" :");
    bless("gcc");
    assertThat(read("a.c"))
        .contains(
            "identifier 'b'\" \"\" { target clang }", "'c' undeclared", "{ target gcc11_down }");
    assertThat(read("out.c"))
        .containsPattern("LLVM.* \\{ target clang } }.*\n.*GCC.* \\{ target gcc } }");

    bless("gcc-11;gcc;clang");
    assertThat(read("a.c")).doesNotContain("'b'");
    assertThat(check("clang;gcc;gcc-11", "--bless").console())
        .doesNotContainIgnoringCase("blessed");
  }

  @Test
  void aGoldenFileIsNamedByAsManyTargetsAsSetItApart() {
    project
        .add("dgrun.toml", "[standards]", "known = ['17']", "always = ['11', '17']")
        .add(
            "a.cc",
            PREPROCESS,
            "// { dg-golden diagnostics }",
            "#if __clang__ && __cplusplus > 201103",
            "#error e",
            "#endif");
    Project.Run run = project.check("--bless", "--cxx", "g++;clang++");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(read("a.cc.diagnostics.clang.c++17.golden")).isEqualTo("a.cc:4: error: e\n");
  }

  @Test
  void whatOneCompilerNoLongerSaysIsLeftToTheOthers() {
    String gnu = "#ifndef __clang__";
    project
        .add(
            "a.c",
            PREPROCESS,
            gnu,
            "#error e // { dg-error e why { target *-*-* xfail a-b-c } . }",
            "#error f // { dg-error f }",
            "#endif")
        .add("same.c", PREPROCESS, "// { dg-golden diagnostics }", "#pragma GCC error \"e\"")
        .add("differs.c", PREPROCESS, "// { dg-golden diagnostics }", gnu, "#error e", "#endif")
        .add("half_neg.c", PREPROCESS, gnu, "#error e", "#endif");
    assertThat(check("gcc;clang", "--bless").console())
        .containsPattern("half_neg.c: not blessed: .* nothing rejects it on unix\\(clang\\)")
        .containsPattern(" +gcc +clang\nhalf_neg.c +PASS +FAIL\nfailed +0 of 4 +1 of 4\n");
    assertThat(read("a.c"))
        .contains(
            "{ dg-error e why { target gcc xfail a-b-c } . }",
            "{ dg-error f \"\" { target gcc } }");
    assertThat(FileTree.matching(project.suite, List.of("*.golden")).keySet())
        .containsExactly(
            "differs.c.diagnostics.clang.golden",
            "differs.c.diagnostics.gcc.golden",
            "same.c.diagnostics.golden");
  }
}
