package io.github.dgrun.internal.toolchain.gcc;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import org.junit.jupiter.api.Test;

class ModulesTest extends ProjectTest {
  ModulesTest() {
    super("g++", "strace");
  }

  private static final String NAMED = "// { dg-additional-sources {sums.cppm body.cc one.cppm} }";

  private void addModule() {
    project
        .add("one.h", "#define ONE 1")
        .add(
            "one.cppm",
            "module;",
            "#include \"one.h\"",
            "export module sums:one;",
            "export constexpr int one() { return ONE; }")
        .add(
            "sums.cppm",
            "export module sums;",
            "export import :one;",
            "#if 0",
            "import absent;",
            "#endif",
            "export int two();",
            "int hidden();")
        .add("body.cc", "module sums;", "int two() { return 2; }")
        .add(
            "a.cc",
            NAMED,
            "import sums;",
            "// { dg-case runs }",
            "int main() { return one() + one() != two(); }",
            "// { dg-case hides } { dg-do compile }",
            "int three = hidden(); // { dg-error hidden }");
  }

  @Test
  void unitsAreBuiltInOrderOnceAndAgainWhenTheyChange() {
    addModule();
    Project.Run first = project.check("--incremental");
    assertThat(first.exitCode()).as(first.console()).isZero();
    assertThat(first.console()).doesNotContain("like a test");
    assertThat(project.report("dgrun.log")).containsOnlyOnce("sums.cppm -c");
    assertThat(project.check("--incremental").console()).contains("; 0 to run");
    assertThat(project.check().exitCode()).isZero();
    assertThat(project.report("dgrun.log")).doesNotContain("sums.cppm -c");

    project.add("one.h", "#define ONE 2");
    project.check("--incremental");
    assertThat(project.results()).contains("FAIL: a.cc [runs] execution test");
  }

  @Test
  void aBrokenModuleIsNoTestsOwnFailure() {
    String compile = "// { dg-do compile } { dg-additional-sources {%s} }";
    project
        .add("bad.cppm", "export module bad;", "int a = b;")
        .add("hen.cppm", "export module hen;", "import egg;")
        .add("egg.cppm", "export module egg;", "import hen;")
        .add("broken_neg.cc", compile.formatted("bad.cppm"), "import bad;")
        .add("circle_neg.cc", compile.formatted("hen.cppm egg.cppm"), "import hen;")
        .add("missing_neg.cc", compile.formatted(""), "import absent;");
    assertThat(project.check().console()).contains("modules import each other: hen, egg");
    assertThat(project.results()).hasSize(3).allMatch(line -> line.startsWith("UNRESOLVED"));
  }
}
