package io.github.dgrun.cli;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.config.SuiteSettings;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.goal.check.Bisection;
import io.github.dgrun.internal.goal.repro.Repro;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.platform.CommandLines;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** A goal as a subcommand, with a flag or an operand for each of its settings. */
record GoalCommand(Goal goal) {
  /** Relative paths start from the current folder, and messages name flags. */
  static final Settings NO_SETTINGS = new Settings(Path.of(""), Setting::longFlag);

  CommandSpec spec() {
    CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    spec.usageMessage().description(goal.description());
    for (Setting<?> setting : settings()) {
      if (setting.flags().isEmpty()) {
        String place =
            setting.takesSeveral() ? "0..*" : Integer.toString(spec.positionalParameters().size());
        spec.addPositional(
            PositionalParamSpec.builder()
                .index(place)
                .arity(setting.takesSeveral() ? "0..*" : "1")
                .type(setting.takesSeveral() ? String[].class : String.class)
                .paramLabel(setting.label())
                .description(setting.help())
                .userObject(setting)
                .build());
      } else {
        spec.addOption(option(setting));
      }
    }
    return spec;
  }

  private List<Setting<?>> settings() {
    return goal.settings().stream().filter(setting -> !setting.usage().isEmpty()).toList();
  }

  static OptionSpec option(Setting<?> setting) {
    OptionSpec.Builder option =
        OptionSpec.builder(setting.flags().toArray(String[]::new))
            .description(setting.help() + (setting.takesSeveral() ? " Repeatable." : ""))
            .userObject(setting);
    if (setting.takesValue()) {
      option
          .type(String[].class)
          .paramLabel(setting.label())
          .splitRegex(setting.is(Setting.Trait.COMMAS) ? "," : "");
    } else if (setting.kind() == Setting.Kind.LEVEL) {
      option.type(boolean[].class).arity("0");
    } else {
      option.type(boolean.class);
    }
    return option.build();
  }

  /** What this process has been told before any argument. */
  static Settings initialSettings() {
    return NO_SETTINGS.with(
        Schema.SLURM_TASK,
        Stream.ofNullable(System.getProperty(Schema.SLURM_TASK.name())).toList());
  }

  /** What the user typed, as far as it could be parsed. */
  Settings read(ParseResult arguments) {
    Settings settings = initialSettings();
    for (ArgSpec argument : arguments.matchedArgs()) {
      if (argument.userObject() instanceof Setting<?> setting) {
        settings = settings.with(setting, texts(argument.getValue()));
      }
    }
    return settings;
  }

  private static List<String> texts(@Nullable Object value) {
    if (value instanceof String[] several) {
      return List.of(several);
    }
    Object one = value instanceof boolean[] times ? times.length : value;
    return Stream.ofNullable(one).map(String::valueOf).toList();
  }

  Outcome run(Settings settings, Terminal terminal, List<String> arguments) {
    Goal once = goal.equals(Goals.WATCH) ? Goals.CHECK : goal;
    Frontend frontend =
        new Frontend(terminal, 0, test -> again(once, settings, test.name()))
            .withRepro(
                test -> once.equals(Goals.CHECK) && Repro.helps(test) ? repro(settings, test) : "")
            .withSameCommand(() -> sameCommand(arguments));
    return Bisection.containing(settings, () -> goal.run(settings, frontend));
  }

  /** Without an output folder, that goal too writes below the usual one. */
  private String repro(Settings given, TestReport test) {
    List<String> folder =
        given.texts(Schema.OUTDIR).stream().map(output -> output + "/" + Repro.SUBFOLDER).toList();
    return again(Goals.REPRO, given.with(Schema.OUTDIR, folder), test.name());
  }

  /** The command that runs one test as this run did. */
  private String again(Goal once, Settings given, String test) {
    List<String> words = new ArrayList<>(List.of(Main.launcher(), once.name()));
    Settings pinned = SuiteSettings.pinned(given);
    for (Setting<?> setting : settings()) {
      if (!setting.is(Setting.Trait.NOT_AGAIN) && !setting.flags().isEmpty()) {
        for (String text : pinned.texts(setting)) {
          boolean valued = setting.takesValue() || text.equals("false");
          words.add(setting.longFlag() + (valued ? "=" + text : ""));
        }
      }
    }
    if (settings().contains(Schema.PATTERNS)) {
      words.add(test.startsWith("-") ? "./" + test : test);
    }
    return CommandLines.typed(words);
  }

  /**
   * The command of this process. The launcher is left out, lest each job of Slurm's rebuild the
   * jar.
   */
  static List<String> sameCommand(List<String> arguments) {
    return Lists.concat(
        List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()),
        ManagementFactory.getRuntimeMXBean().getInputArguments(),
        List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()),
        arguments);
  }
}
