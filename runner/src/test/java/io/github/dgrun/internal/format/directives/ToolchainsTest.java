package io.github.dgrun.internal.format.directives;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Syntax;
import io.github.dgrun.internal.support.Registry;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.target.FixedTarget;
import io.github.dgrun.internal.target.Permutation;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.Toolchain;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ToolchainsTest {
  private static final Language SHELL =
      new Language("Shell", List.of(".sh"), new Syntax("#", "", "", false), "sh");

  private static final class Shell implements Toolchain {
    @Override
    public Target target(Language language) {
      return FixedTarget.with(Map.of());
    }

    @Override
    public Build build(TestPlan plan, Path folder) {
      String script = plan.test().path().toString();
      Command program = ToolchainContext.program(plan, List.of("sh", script), folder);
      return new Build(
          Processes.run(Command.of("sh", "-n", script)), Optional.empty(), Optional.of(program));
    }

    @Override
    public Finished run(TestPlan plan, Command program, int outputLimit) {
      return Processes.runProgram(program, outputLimit);
    }
  }

  @Test
  void aLanguageIsOneLineAndItsToolchainAnother(@TempDir Path folder) {
    Project project =
        new Project(folder)
            .add("dgrun.toml", "[suite]", "include = ['**/*.sh']")
            .add("right.sh", "echo hello # { dg-output hello }")
            .add("wrong.sh", "echo hello # { dg-output bye }")
            .add("bare.sh", "# dg-output hello")
            .add("outside.sh", "echo /* { dg-output hello } */");

    Registry.Registration language = Language.ALL.add(SHELL);
    Registry.Registration toolchain =
        TestBed.TOOLCHAINS.add(new TestBed.Maker("sh", (context, tools) -> new Shell()));
    try (language;
        toolchain) {
      Project.Run run = project.check();
      assertThat(run.exitCode()).as(run.console()).isOne();
      assertThat(project.results())
          .contains(
              "PASS: right.sh output pattern test",
              "FAIL: wrong.sh output pattern test",
              "UNRESOLVED: outside.sh: line 1: dg-output is outside any comment; put it in one")
          .anyMatch(
              line -> line.matches("UNRESOLVED: bare.sh: .*write it as \\{ dg-output hello }"));
      assertThat(Permutation.parse("sh:-e").languages()).containsExactly(SHELL);
    }

    assertThat(Language.of("right.sh")).isSameAs(Language.CXX);
  }
}
