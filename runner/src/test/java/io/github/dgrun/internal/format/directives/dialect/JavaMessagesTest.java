package io.github.dgrun.internal.format.directives.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.ProjectTest;
import org.junit.jupiter.api.Test;

/**
 * The comments of the Checker Framework and of Error Prone. The real checkers are tried in {@code
 * it}.
 */
class JavaMessagesTest extends ProjectTest {

  @Test
  void aCommentIsAboutTheNextLineOfCode() {
    project.add(
        "Met.java",
        "class Met {",
        "  // :: warning: [unchecked] unchecked conversion",
        "  // a remark",
        "  java.util.List<String> names = new java.util.ArrayList();",
        "  // // :: error: (switched.off)",
        "}");
    project.add("Lost.java", "class Lost {", "  // :: error: (assignment)", "  int i;", "}");
    project.add(
        "Other.java", "class Other {", "  // BUG: Diagnostic contains:", "  int i = \"\";", "}");
    project.add("Clean.java", "class Clean { Met neighbour; }");
    project.add("Skipped.java", "// @skip-test", "class Skipped { int i = \"\"; }");
    project.add("Trailing.java", "class Trailing { int i; // :: error: (key)", "}");
    project.add(
        "Runs.java", "class Runs { public static void main(String[] args) { assert false; } }");

    project.check();

    assertThat(
            project.results().stream()
                .filter(line -> !line.startsWith("PASS"))
                .map(line -> line.replaceFirst("\\.java.*", ""))
                .distinct())
        .containsExactly(
            "FAIL: Lost",
            "FAIL: Other",
            "FAIL: Runs",
            "UNSUPPORTED: Skipped",
            "UNRESOLVED: Trailing");
    assertThat(project.results())
        .contains(
            "PASS: Clean.java (test for excess errors)", "PASS: Met.java (test for excess errors)");
  }
}
