package io.github.dgrun.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.SettingGroup;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.model.Outcome;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * One declaration gives a setting its flag, its help and its check, with no line in the front end.
 */
class NewSettingTest {
  private final SettingGroup group = new SettingGroup();
  private final Setting<Integer> depth = group.number("-d --max-depth N", 1, "How deep to dig.");
  private final Goal goal =
      new Goal(
          "dig",
          "Digs.",
          List.of(group),
          (settings, frontend) -> Outcome.passed("dug " + settings.find(depth).orElse(1)));

  private Outcome dig(String... arguments) {
    GoalCommand command = new GoalCommand(goal);
    Settings settings =
        command.read(Main.parser(List.of(goal), "dig").parseArgs(arguments).subcommand());
    PrintWriter nowhere = new PrintWriter(new StringWriter());
    return command.run(settings, new Terminal(nowhere, nowhere, false), List.of(arguments));
  }

  @Test
  void itIsParsedCheckedAndDescribed() {
    assertThat(dig("dig").message()).isEqualTo("dug 1");
    assertThat(dig("dig", "-d7").message()).isEqualTo("dug 7");
    assertThatThrownBy(() -> dig("dig", "--max-depth=0"))
        .hasMessageStartingWith("--max-depth must be");
    assertThat(Main.parser(List.of(goal), "dig").getSubcommands().get("dig").getUsageMessage())
        .containsPattern("-d, --max-depth=N +How deep to dig");
  }
}
