package io.github.dgrun.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import org.junit.jupiter.api.Test;

class PermuteTest extends ProjectTest {

  PermuteTest() {
    super("gcc", "g++");
  }

  @Test
  void findsAPlantedDifferenceAndCountsOptOutsApart() {
    project.add("same.cc", "int main() { }");
    project.add("planted.cc", "int main() {", "#ifdef _GLIBCXX_DEBUG", "return 1;", "#endif", "}");
    project.add("normal.cc", "// { dg-require-normal-mode \"\" }", "int main() { }");
    project.add("debug.cc", "// { dg-require-debug-mode \"\" }", "int main() { }");

    Project.Run run = project.check("--permute=-D_GLIBCXX_DEBUG", "--permute=-O1 -DX");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(project.results().stream().filter(line -> line.startsWith("FAIL")))
        .containsExactly(
            "FAIL: planted.cc execution test",
            "FAIL: planted.cc execution test (same result with -D_GLIBCXX_DEBUG)");
    assertThat(run.console())
        .contains(
            "PASS without -D_GLIBCXX_DEBUG, and FAIL with it",
            "With -D_GLIBCXX_DEBUG: 1 test the same, 1 different, 2 opted out.",
            "With -O1 -DX: 4 tests the same, 0 different, 0 opted out.");
  }

  @Test
  void aDifferenceFailsThoughEachPassAloneIsGreen() {
    project.add(
        "a.c",
        "// { dg-xfail-run-if \"\" { *-*-* } { \"-O1\" } }",
        "int main(void) {",
        "#ifdef __OPTIMIZE__",
        "return 1;",
        "#endif",
        "}");

    assertThat(project.check("--target_board=unix{,-O1}").exitCode()).isZero();
    Project.Run run = project.check("--permute=-O1");

    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.console()).contains("PASS without -O1, and XFAIL with it");
  }

  @Test
  void findsDifferencesInJavaUnderJvmAndJavacOptions() {
    project.add("same.c", "int main(void) { return 0; }");
    project.add(
        "Boxes.java",
        "public class Boxes {",
        "  public static void main(String[] words) { assert Integer.valueOf(999) != Integer.valueOf(999); }",
        "}");
    project.add(
        "Names.java",
        "public class Names {",
        "  public static void main(String[] words) throws Exception {",
        "    assert !Names.class.getMethod(\"main\", String[].class).getParameters()[0].isNamePresent();",
        "  }",
        "}");

    Project.Run run =
        project.check("--permute=java:-XX:AutoBoxCacheMax=2000", "--permute=java:-parameters");

    assertThat(project.results().stream().filter(line -> line.contains("same result")))
        .as(run.console())
        .containsExactly(
            "FAIL: Boxes.java execution test (same result with -XX:AutoBoxCacheMax=2000)",
            "FAIL: Names.java execution test (same result with -parameters)");
    assertThat(run.console()).contains("With -parameters: 1 test the same, 1 different");
  }

  @Test
  void javaIsNotPassedOffAsRunOnAnotherBoard() {
    project.add("A.java", "class A { public static void main(String[] words) { } }");
    assertThat(project.check("--target_board=qemu-aarch64").exitCode()).isEqualTo(2);
    assertThat(project.results()).containsExactly("UNSUPPORTED: A.java");
  }

  @Test
  void refusesWhatCannotBeCompared() {
    project.add("a.c", "int main(void) { return 0; }");
    assertThat(project.check("--permute= ").console()).contains("at least one flag");
    assertThat(project.check("--permute=-O1", "--target_board=unix{,-O1}").console())
        .contains("both be named unix/-O1");
    assertThat(project.check("--permute=-fno-such-flag").exitCode()).isEqualTo(2);
  }
}
