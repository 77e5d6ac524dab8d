package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.testing.Project;
import io.github.dgrun.internal.testing.ProjectTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.OptionSpec;

/** No value on the command line is lost, or taken for a flag. */
class FlagsTest extends ProjectTest {
  FlagsTest() {
    super(Cli.LAUNCHER, "gcc");
  }

  @Test
  void aSecondValueOfASingleSettingIsRefusedByName() {
    project.add("a.c", "int main(void) { return 0; }");
    Map.of(
            "--linker", "check",
            "--srcdir", "lint",
            "--known-failures", "check-compile",
            "--shard", "check",
            "--baseline", "check-performance",
            "--against-cxx", "check-performance",
            "--tool_exec", "runtest")
        .forEach(
            (flag, goal) -> {
              Project.Run run = Cli.dgrun(goal, flag, "1/2", flag + "=2/2");
              assertThat(run.console())
                  .contains(flag + " takes one value, but is given 1/2 and 2/2");
              assertThat(run.exitCode()).isEqualTo(2);
            });
  }

  @Test
  void listsAreJoinedAndAWrappersDefaultsGiveWay() {
    project.add("a.c", "int main(void) { return ONE + TWO - 3; }");
    Project.Run run =
        project.check(
            "--flags", "-DONE=1", "--flags=-DTWO=2", "--cc=gcc", "--cc", "gcc", "-j2", "--jobs=1");
    assertThat(run.exitCode()).as(run.console()).isZero();
    assertThat(run.console())
        .contains("--jobs takes one value, but is given 2 and 1; the last counts");
  }

  @Test
  void anyValueMayLookLikeAFlag() {
    for (String goal : List.of("check", "check-performance", "lint", "merge")) {
      for (OptionSpec option :
          Main.parser(Main.goals(), goal).getSubcommands().get(goal).getCommandSpec().options()) {
        if (option.arity().max() == 0
            || option.auxiliaryTypes()[0].getSimpleName().matches("int|Integer|Double")) {
          continue;
        }
        String flag = option.longestName();
        for (String value :
            List.of("-javaagent:a.jar=b", "-v", "--outdir=x", "-h", "@a", "check")) {
          for (String[] words :
              List.of(new String[] {goal, flag, value}, new String[] {goal, flag + "=" + value})) {
            assertThat(
                    Main.parser(Main.goals(), goal)
                        .parseArgs(words)
                        .subcommand()
                        .matchedOption(flag)
                        .originalStringValues())
                .containsExactly(value);
          }
        }
      }
    }
  }

  @Test
  void aMisspeltFlagOrGoalGetsTheNearestValidOne() {
    assertThat(project.check("--incremantal"))
        .isEqualTo(
            new Project.Run(2, "dgrun: unknown flag --incremantal; did you mean --incremental?\n"));
    assertThat(Cli.dgrun("chekc").console()).contains("did you mean check?");
  }
}
