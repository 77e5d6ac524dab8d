package io.github.dgrun.internal.format.directives.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.support.Registry;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DirectiveTableTest {
  /** The program must print this many lines. */
  private static final class LineCount implements DirectiveKind {
    @Override
    public String usage() {
      return "dg-line-count COUNT [SELECTOR]";
    }

    @Override
    public boolean needsRun() {
      return true;
    }

    @Override
    public void apply(Directive directive, PlanBuilder plan) {
      int count = Arguments.wholeNumber(directive.argument(0));
      plan.select(directive.selector(1)).ifPresent(expect -> plan.expect(new Lines(count, expect)));
    }

    private record Lines(int count, Expect expect) implements Expectations.Check {
      @Override
      public String name() {
        return "line count";
      }

      @Override
      public Optional<Reason> failure(Finished compiler, Optional<Finished> program) {
        long printed = program.map(Finished::text).orElse("").lines().count();
        return printed == count
            ? Optional.empty()
            : Optional.of(new Reason.Stated("it printed " + printed));
      }
    }
  }

  @Test
  void aDirectiveIsOneClassAndOneLine(@TempDir Path folder) {
    Project.needs("gcc");
    String program = "int puts(const char *); int main(void) { puts(\"a\\nb\"); return 0; }";
    Project project =
        new Project(folder)
            .add("right.c", "// { dg-line-count 2 }", program)
            .add("wrong.c", "// { dg-line-count 3 }", program)
            .add("known.c", "// { dg-line-count 3 { xfail *-*-* } }", program)
            .add("misspelt.c", "// { dg-line-cont 2 }", program)
            .add("bare.c", "// dg-line-count 2", program)
            .add("long.c", "// { dg-line-count 1 2 3 }", program)
            .add("idle.c", "// { dg-do compile }", "// { dg-line-count 0 }", program);

    Registry.Registration line = DirectiveTable.ALL.add(new LineCount());
    try (line) {
      assertThat(project.check("right.c").exitCode()).isZero();
      assertThat(project.results()).contains("PASS: right.c line count");
      Project.Run wrong = project.check("wrong.c", "known.c");
      assertThat(wrong.exitCode()).isOne();
      assertThat(wrong.console()).contains("it printed 2");
      assertThat(project.results())
          .contains("FAIL: wrong.c line count", "XFAIL: known.c line count");
      assertThat(project.goal("lint").console())
          .containsPattern("misspelt.c:1: unknown directive dg-line-cont.*dg-line-count")
          .contains(
              "write it as { dg-line-count 2 }",
              "dg-line-count has too many arguments; it takes COUNT [SELECTOR]",
              "idle.c:2: dg-line-count has no effect");
    }

    assertThat(project.check("right.c").exitCode()).isOne();
    assertThat(project.results())
        .singleElement()
        .asString()
        .startsWith("UNRESOLVED: right.c: line 1: unknown directive dg-line-count");
  }

  @Test
  void aNameIsTakenOnce() {
    assertThatThrownBy(() -> DirectiveTable.ALL.add(SkipDirective.DO))
        .hasMessage("dg-do is registered twice");
  }
}
