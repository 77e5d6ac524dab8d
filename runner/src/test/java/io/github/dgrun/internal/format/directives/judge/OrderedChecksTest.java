package io.github.dgrun.internal.format.directives.judge;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code dg-check}, real FileCheck and Clang's verifier. A test's folder names its verdict. */
class OrderedChecksTest extends ProjectTest {
  private static final String COMPILE = "// { dg-do compile }";
  private static final String PRINTS =
      "int puts(const char *); int main(void) { puts(\"one a\\r\\ntwo b\\n\\nthree c\"); return 0; }";

  /** Every target's assembly has these lines, and that is quicker than a link. */
  private static final String ASSEMBLY = "__asm__(\"one a\\ntwo b\\n\\nthree c\");";

  private int files;

  OrderedChecksTest() {
    super("gcc");
  }

  private void add(String verdict, String... directives) {
    Stream<String> lines = Stream.of(directives).map(one -> "// { dg-check" + one + " }");
    project.add(
        verdict + "/" + files++ + ".c", COMPILE, ASSEMBLY, lines.collect(Collectors.joining("\n")));
  }

  private String holds(String... arguments) {
    String console = project.check(arguments).console();
    Map<String, List<Verdict>> verdicts = new TreeMap<>();
    for (String line : project.results()) {
      String[] words = line.split(":? ");
      verdicts.computeIfAbsent(words[1], name -> new ArrayList<>()).add(Verdict.valueOf(words[0]));
    }
    assertThat(verdicts)
        .isNotEmpty()
        .allSatisfy(
            (name, all) ->
                assertThat(name).as(console).startsWithIgnoringCase(Verdict.worst(all) + "/"));
    return console;
  }

  @Test
  void patternsMatchInOrder() {
    add("pass", " one", "-same a$", "-next {^two}", "-next {^$}", "-next three", "-not one");
    add("pass", "-not two", " one", "-not three", " two");
    add("pass", " {one a\\n}", "-next two");
    add("pass", " one", " absent { target { ! *-*-* } }");
    add("fail", " two", " one");
    add("fail", " one", " one");
    add("fail", " one.*two");
    add("fail", " one", "-next three");
    add("fail", " one", "-same two");
    add("fail", " one", "-next {^$}");
    add("fail", " two", "-next {^$}", "-next {^$}");
    add("fail", " one", "-not {two.*}", " b");
    add("fail", " two", "-not three");
    add("xfail", " absent { xfail *-*-* }");
    add("unresolved", "-next one");
    add("unresolved", " {}");
    project
        .add("pass/run.c", PRINTS, "// { dg-check {a$} }", "// { dg-check-next two }")
        .add("fail/run.c", PRINTS, "// { dg-check one }", "// { dg-check-next three }")
        .add("unresolved/link.c", "// { dg-do link }", PRINTS, "// { dg-check-not four }")
        .add(
            "unresolved/unbuilt.c",
            COMPILE,
            "#error e // { dg-error e }",
            "// { dg-check-not four }");
    assertThat(holds())
        .contains(
            "run.c:3: expected a match of \"three\" on line 2 of the output; there is one on line 4",
            "2: two b");
  }

  @Test
  void realFileCheckReadsTheTestsComments() {
    Project.needs("FileCheck-14");
    String plain = "// { dg-filecheck }";
    project
        .add("pass/run.c", plain, PRINTS, "// CHECK-DAG: three", "// CHECK-DAG: one [[LETTER:.]]")
        .add(
            "pass/prefix.c",
            COMPILE,
            "// { dg-filecheck --check-prefix=X }",
            ASSEMBLY,
            "// X: one",
            "// CHECK: absent")
        .add("fail/next.c", COMPILE, plain, ASSEMBLY, "// CHECK: one", "// CHECK-NEXT: three")
        .add("unresolved/none.c", COMPILE, plain, ASSEMBLY)
        .add(
            "unresolved/option.c",
            COMPILE,
            "// { dg-filecheck --no-such { xfail *-*-* } }",
            ASSEMBLY,
            "// CHECK: one");
    assertThat(holds()).contains("next.c:5: CHECK-NEXT: is not on the line after");
  }

  @Test
  void clangVerifiesItsOwnComments() {
    Project.needs("clang");
    String verify = "// { dg-verify }";
    project
        .add("pass/a_neg.c", verify, "int a = b; // expected-error {{undeclared}}")
        .add("pass/prefix.c", "// { dg-verify {x y} }", "int a = b; // y-error {{undeclared}}")
        .add(
            "fail/absent.c",
            verify,
            "// { dg-options -O1 }",
            "int a; // expected-warning {{never}}")
        .add("fail/excess.c", verify, "int a = b; // expected-no-diagnostics")
        .add("fail/silent.c", verify, "int a;")
        .add("fail/sound_neg.c", verify, "int a; // expected-no-diagnostics");
    assertThat(holds("--cc", "clang", "--bless"))
        .contains("expected but not seen", "Line 3: never")
        .doesNotContain("Blessed");
    project.add(
        "unsupported/gcc.c", verify, COMPILE, "int a = b; // expected-error {{undeclared}}");
    holds("--cc", "gcc", "unsupported");
  }
}
