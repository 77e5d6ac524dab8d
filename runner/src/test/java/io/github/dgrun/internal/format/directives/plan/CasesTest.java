package io.github.dgrun.internal.format.directives.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.model.Strictness;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CasesTest extends ProjectTest {
  CasesTest() {
    super("gcc");
  }

  @Test
  void eachCaseIsBuiltAndJudgedAlone() {
    project
        .add("near.h", "#define NEAR 3")
        .add(
            "a.c",
            "#include \"near.h\"",
            "int main(void) {",
            "  // { dg-case three } { dg-exit 3 }",
            "  return NEAR;",
            "  // { dg-case defined } { dg-options -DLINE=6 }",
            "  return __LINE__ != LINE;",
            "  // { dg-case skipped } { dg-skip-if never { *-*-* } }",
            "  // { dg-case wrong } { dg-do compile }",
            "  return LINE; // { dg-error LINE }",
            "  // { dg-end-case }",
            "}");
    Project.Run run = project.check();
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(project.results())
        .contains(
            "PASS: a.c [three] execution test",
            "PASS: a.c [defined] execution test",
            "UNSUPPORTED: a.c [skipped]",
            "PASS: a.c [wrong]  (test for errors, line 9)");
    assertThat(project.report("TEST-dgrun.xml"))
        .contains("tests=\"4\"", "skipped=\"1\"", "name=\"a.c [three]\"");
  }

  @Test
  void anErrorCountsOnlyForItsOwnCase() {
    project
        .add(
            "a.c",
            "// { dg-do compile }",
            "// { dg-case legal }",
            "int a; // { dg-error undeclared \"\" { target *-*-* } 0 }",
            "// { dg-case broken }",
            "int b = c;")
        .add("b_neg.c", "// { dg-do compile }", "int a = b;", "// { dg-case legal }", "int c;");
    assertThat(project.check().console()).contains("a.c:3: in case legal: expected an error");
    assertThat(project.results())
        .containsExactly(
            "FAIL: a.c [legal]  (test for errors, line )",
            "PASS: a.c [legal] (test for excess errors)",
            "FAIL: a.c [broken] (test for excess errors)",
            "UNRESOLVED: b_neg.c [legal] (test for expected failure)");
  }

  @Test
  void javaHasCasesToo() {
    project.add(
        "A.java",
        "public class A {",
        "  public static void main(String[] words) {",
        "    // { dg-case typed } { dg-do compile }",
        "    int a = \"\"; // { dg-error -key prob.found.req }",
        "    // { dg-case thrown } { dg-exit ArithmeticException }",
        "    int a = 1 / words.length;",
        "    // { dg-case quiet } { dg-exit ArithmeticException }",
        "    // { dg-end-case }",
        "  }",
        "}");
    project.check();
    assertThat(project.results())
        .filteredOn(line -> !line.contains("excess"))
        .containsExactly(
            "PASS: A.java [typed]  (test for errors, line 4)",
            "PASS: A.java [thrown] execution test",
            "FAIL: A.java [quiet] execution test");
  }

  @Test
  void lintFindsMistakesOfDivision() {
    project
        .add("twice.c", "// { dg-case a }", "// { dg-case a }")
        .add("unopened.c", "// { dg-end-case }")
        .add("comment.c", "/*", "{ dg-case a } */")
        .add(
            "across.c",
            "// { dg-case a }",
            "// { dg-bogus x \"\" { target *-*-* } .+1 }",
            "// { dg-case b }")
        .add("golden.c", "// { dg-golden output }", "// { dg-case a }")
        .add("half_neg.c", "// { dg-case a } { dg-error x }", "// { dg-case b }");
    assertThat(project.goal("lint").console())
        .contains(
            "twice.c:2: a already names the case of line 1",
            "unopened.c:1: dg-end-case has no dg-case",
            "comment.c:2: a case must not begin or end in a comment",
            "across.c:2: line 3 belongs to another case",
            "golden.c:1: dg-golden is for a whole file",
            "half_neg.c:2: a negative test, but no directive");
  }

  @Test
  void everyLineKeepsItsNumberAndIsSeenByOneCaseOrByAll() {
    Random random = new Random(33);
    for (int round = 0; round < 200; round++) {
      StringBuilder text = new StringBuilder();
      List<String> owners = new ArrayList<>();
      String owner = "";
      for (int line = 0; line < 12; line++) {
        int kind = random.nextInt(4);
        owner = kind == 0 ? "c" + line : owner;
        boolean ends = kind == 1 && !owner.isEmpty();
        text.append("é")
            .append(line)
            .append(
                kind == 0 ? " // { dg-case " + owner + " }" : ends ? " /* { dg-end-case } */" : "")
            .append('\n');
        owners.add(owner);
        owner = ends ? "" : owner;
      }
      String source = text.toString();
      List<String> lines = source.lines().toList();
      for (Case one :
          Case.split(
              source,
              DirectiveScanner.scan(source, Syntax.C, Strictness.STRICT),
              Syntax.C,
              Strictness.STRICT)) {
        assertThat(one.source().lines())
            .containsExactlyElementsOf(
                IntStream.range(0, lines.size())
                    .mapToObj(
                        line ->
                            List.of("", one.name()).contains(owners.get(line))
                                ? lines.get(line)
                                : "")
                    .toList());
      }
    }
  }
}
