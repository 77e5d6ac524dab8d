package io.github.dgrun.cli;

import io.github.dgrun.internal.abi.AbiGoal;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.engine.Faults;
import io.github.dgrun.internal.engine.Shutdown;
import io.github.dgrun.internal.goal.Goal;
import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.performance.PerformanceCheck;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Spelling;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code dgrun} command. */
public final class Main {
  private Main() {}

  static List<Goal> goals() {
    return List.of(
        Goals.CHECK,
        Goals.CHECK_COMPILE,
        Goals.WATCH,
        Goals.REPRO,
        Goals.REDUCE,
        AbiGoal.GOAL.doing(Release::check),
        PerformanceCheck.GOAL,
        Goals.COMPARE,
        Goals.MERGE,
        Goals.LINT,
        Goals.TESTSUITE_FILES);
  }

  public static void main(String[] arguments) {
    WarmUp.start(arguments);
    Shutdown.exit(run(Terminal.system(), arguments));
  }

  /** What the user typed to start dgrun. */
  static String launcher() {
    return System.getProperty("dgrun.launcher", "dgrun");
  }

  static int run(Terminal terminal, String... arguments) {
    Outcome outcome;
    try {
      outcome =
          arguments.length > 0 && arguments[0].equals(RuntestCommand.NAME)
              ? RuntestCommand.run(List.of(arguments).subList(1, arguments.length), terminal)
              : runGoal(terminal, arguments);
    } catch (CannotRunException e) {
      outcome = new Outcome(Outcome.Status.NOT_RUN, String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError e) {
      outcome = new Outcome(Outcome.Status.NOT_RUN, Faults.describe(e));
    }
    if (outcome.status() != Outcome.Status.PASSED) {
      terminal.complain(outcome.message());
    }
    return outcome.status().exitCode();
  }

  private static Outcome runGoal(Terminal terminal, String... arguments) {
    CommandLine parser = parser(arguments.length == 0 ? "" : arguments[0], terminal);
    ParseResult parsed = parser.parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return Outcome.passed("no test was run");
    }
    Optional<String> mistake =
        Stream.concat(Stream.of(parsed), parsed.subcommands().stream())
            .flatMap(part -> part.errors().stream())
            .findFirst()
            .map(
                error ->
                    error instanceof ParameterException misuse
                        ? usageError(misuse)
                        : error.getMessage());
    if (parsed.hasSubcommand()
        && parsed.subcommand().commandSpec().userObject() instanceof GoalCommand command) {
      Settings settings = command.read(parsed.subcommand());
      if (mistake.isEmpty()) {
        return command.run(settings, terminal, List.of(arguments));
      }
      command.goal().withdrawal().accept(settings);
    } else if (mistake.isEmpty()) {
      parser.usage(terminal.err());
    }
    throw new CannotRunException(mistake.orElse("name a goal"));
  }

  static CommandLine parser(String first, Terminal terminal) {
    // To name the other goals would load their modules.
    List<Goal> goals = first.equals(Goals.CHECK.name()) ? List.of(Goals.CHECK) : goals();
    return parser(goals, first).setOut(terminal.out()).setErr(terminal.err());
  }

  /** To prepare every goal's flags takes time, so a goal that is named is the only one prepared. */
  static CommandLine parser(List<Goal> goals, String first) {
    CommandSpec root = withHelp(CommandSpec.create().name("dgrun"));
    root.usageMessage()
        .description("Runs suites of one-file tests whose comments say what must happen.");
    boolean named = goals.stream().anyMatch(goal -> goal.name().equals(first));
    for (Goal goal : goals) {
      if (!named || goal.name().equals(first)) {
        root.addSubcommand(goal.name(), withHelp(new GoalCommand(goal).spec()));
      }
    }
    if (!named) {
      root.addSubcommand(RuntestCommand.NAME, withHelp(RuntestCommand.spec()));
    }
    return new CommandLine(root)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setAllowOptionsAsOptionParameters(true)
        .setAllowSubcommandsAsOptionParameters(true);
  }

  private static CommandSpec withHelp(CommandSpec spec) {
    // The standard mixin would have picocli read annotations, which is slow.
    spec.addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help message and exit.")
                .build())
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Print version information and exit.")
                .build())
        .version("dgrun " + Resources.version());
    // The output folder must be known even where another flag is wrong.
    spec.parser().collectErrors(true);
    spec.usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .autoWidth(true)
        .exitCodeListHeading("%nExit codes:%n")
        .exitCodeList(
            CommandLine.Model.UsageMessageSpec.keyValuesMap(
                "0:nothing unexpected",
                "1:a FAIL, XPASS or UNRESOLVED",
                "2:the run could not be made"));
    return spec;
  }

  private static String usageError(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
      if (word.startsWith("-")) {
        return "unknown flag " + word + Spelling.suggestion(word, command.optionsMap().keySet());
      } else if (command.parent() == null) {
        return "unknown goal " + word + Spelling.suggestion(word, command.subcommands().keySet());
      }
    }
    return e.getMessage() + "; see " + command.qualifiedName() + " --help";
  }
}
