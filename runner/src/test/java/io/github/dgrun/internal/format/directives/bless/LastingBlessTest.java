package io.github.dgrun.internal.format.directives.bless;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class LastingBlessTest extends ProjectTest {
  LastingBlessTest() {
    super("g++", "clang++");
  }

  private static final String CASES =
      """
      // { dg-do compile } { dg-options "-std=c++20 -Wunused-variable" }
      template <class T> concept Small = sizeof(T) < 2;
      template <Small T> void take(T);
      template <class T> struct Box {
        static_assert(sizeof(T) < 2, "a \\"Box\\" is small");
        Box(const Box&) = delete;
        typename T::type more;
      };
      struct Fit { using type = int; };
      void use(Box<Fit>& box) {
        // { dg-case asserted }
        (void) sizeof(Box<int>);
        // { dg-case deleted }
        new Box<Fit>(box);
        // { dg-case constrained }
        take(1);
        // { dg-case worded }
        box.lid();
        // { dg-case warned }
        int spare;
        // { dg-end-case }
      }
      """;

  @Test
  void oneExpectationFitsBothCompilersAndNoOtherError() {
    Path file = project.suite.resolve("a.cc");
    Disk.replace(file, CASES);
    Project.Run run = project.check("--bless", "--cxx", "g++;clang++");
    assertThat(run.exitCode()).as(run.console()).isZero();
    String blessed = Text.read(file);
    assertThat(blessed)
        .contains(
            "(Box<int>); // { dg-error -more -assert {a \"Box\" is small} }\n",
            "(box); // { dg-error -deleted Box }\n",
            "take(1); // { dg-error -constraint Small }\n",
            "lid(); // { dg-error {no member named 'lid\\M} }\n",
            "spare; // { dg-warning -option -Wunused-variable \"'spare'\" }\n");

    Disk.replace(
        file,
        blessed
            .replace("Box<int>", "Box<char>")
            .replace("Fit>(box)", "Fit>(1)")
            .replace("take(1)", "take()")
            .replace("lid()", "lids()")
            .replace("int spare", "int other"));
    project.check();
    assertThat(project.results())
        .filteredOn(line -> line.contains(", line "))
        .hasSize(5)
        .allMatch(line -> line.startsWith("FAIL"));

    assertThat(project.check("--bless").exitCode()).isZero();
    assertThat(Text.read(file)).doesNotContain("-assert", "-deleted", "-constraint", "'spare'");
  }

  @Test
  void outputStaysInItsCaseAndSharedLinesAreLeftAlone() {
    project
        .add(
            "a.c",
            "int puts(const char *);",
            "int main(void) {",
            "// { dg-case a }",
            "puts(\"one\");",
            "// { dg-case b }",
            "puts(\"two\");",
            "// { dg-end-case }",
            "}")
        .add("b.c", "// { dg-do compile }", "int a = b;", "// { dg-case a }");
    assertThat(project.check("--bless").console())
        .contains("b.c: not blessed: line 2 is shared by all cases");
    assertThat(Text.read(project.suite.resolve("a.c")))
        .containsSubsequence("{^one\\n$}", "dg-case b", "{^two\\n$}", "dg-end-case");
  }
}
