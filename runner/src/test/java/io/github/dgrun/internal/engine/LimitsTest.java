package io.github.dgrun.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Tests past the limits of the manual, in one run with a small heap. */
class LimitsTest extends ProjectTest {
  private static final String COMPILE = "// { dg-do compile }";

  LimitsTest() {
    super("gcc");
  }

  private static String negated(int times) {
    return "// { dg-do compile { target "
        + "{ ! ".repeat(times)
        + "c"
        + " }".repeat(times)
        + " } }";
  }

  @Test
  void eachIsRefusedAloneAndBriefly() {
    project
        .add("bounds.c", COMPILE, "// { dg-bogus {(((a{255}){255}){255}){255}} }")
        .add("groups.c", COMPILE, "// { dg-bogus " + "(".repeat(50_000) + ")".repeat(50_000) + " }")
        .add("many_lines.c", "// { dg-bogus x }\n".repeat(500_000))
        .add("many_on_a_line.c", "// " + "{ dg-bogus x } ".repeat(1_000_000))
        .add("nested.c", negated(100_000))
        .add("within.c", negated(90));

    Processes.run(project.process(List.of()));

    assertThat(project.results())
        .allSatisfy(line -> assertThat(line).hasSizeLessThan(400))
        .satisfiesExactly(
            line -> assertThat(line).matches("UNRESOLVED: bounds.c: line 2: .* too large .*"),
            line -> assertThat(line).matches("UNRESOLVED: groups.c: line 2: .* nested .*"),
            line ->
                assertThat(line).endsWith("line 20001: a test may have at most 20000 directives"),
            line -> assertThat(line).endsWith("line 1: a test may have at most 20000 directives"),
            line -> assertThat(line).endsWith("dg-do nests braces more than 100 deep"),
            line -> assertThat(line).isEqualTo("PASS: within.c (test for excess errors)"));
  }
}
