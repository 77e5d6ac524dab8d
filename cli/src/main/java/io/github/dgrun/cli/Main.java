package io.github.dgrun.cli;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Resources;
import io.github.dgrun.internal.base.Spelling;
import io.github.dgrun.internal.profile.Profiles;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.run.Faults;
import io.github.dgrun.internal.run.Shutdown;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code dgrun} command. */
@Command(
    name = "dgrun",
    description = "Runs suites of one-file tests whose comments say what must happen.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:nothing unexpected",
      "1:a FAIL, XPASS or UNRESOLVED",
      "2:the run could not be made"
    })
public final class Main {
  private Main() {}

  private static Map<String, Supplier<Goal>> goals() {
    Map<String, Supplier<Goal>> goals = new LinkedHashMap<>();
    goals.put("check", CheckCommand::new);
    goals.put("check-compile", CheckCompileCommand::new);
    goals.put("check-abi", CheckAbiCommand::new);
    goals.put("check-performance", CheckPerformanceCommand::new);
    goals.put("compare", CompareCommand::new);
    goals.put("merge", MergeCommand::new);
    goals.put("lint", LintCommand::new);
    goals.put("testsuite-files", TestsuiteFilesCommand::new);
    goals.put("runtest", RuntestCommand::new);
    return goals;
  }

  public static void main(String[] arguments) {
    Profiles.warmUp();
    Shutdown.exit(run(Terminal.system(), arguments));
  }

  static int run(Terminal terminal, String... arguments) {
    CommandLine parser = parser(arguments.length == 0 ? "" : arguments[0]);
    parser.setOut(terminal.out()).setErr(terminal.err());
    try {
      CommandLine.ParseResult parsed = parser.parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      } else if (!parsed.hasSubcommand()) {
        parser.usage(terminal.err());
        return Outcome.Status.NOT_RUN.exitCode();
      }
      RepeatedFlags.settle(parsed.subcommand(), terminal);
      Outcome outcome =
          ((Goal) parsed.subcommand().commandSpec().userObject())
              .run(terminal, parsed.subcommand());
      if (outcome.status() != Outcome.Status.PASSED) {
        terminal.complain(outcome.message());
      }
      return outcome.status().exitCode();
    } catch (ParameterException e) {
      terminal.complain(usageError(e));
    } catch (CannotRunException e) {
      terminal.complain(String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError e) {
      terminal.complain(Faults.describe(e));
    }
    return Outcome.Status.NOT_RUN.exitCode();
  }

  /** Reading every goal's flags takes time, so a goal that is named is the only one read. */
  static CommandLine parser(String first) {
    CommandLine parser = new CommandLine(new Main());
    Map<String, Supplier<Goal>> goals = goals();
    goals.forEach(
        (name, goal) -> {
          if (name.equals(first) || !goals.containsKey(first)) {
            parser.addSubcommand(name, goal.get());
          }
        });
    return parser
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setAllowOptionsAsOptionParameters(true)
        .setAllowSubcommandsAsOptionParameters(true);
  }

  private static String usageError(ParameterException e) {
    CommandSpec command = e.getCommandLine().getCommandSpec();
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0).split("=", 2)[0];
      if (word.startsWith("-")) {
        return "unknown flag " + word + Spelling.suggestion(word, command.optionsMap().keySet());
      } else if (command.parent() == null) {
        return "unknown goal " + word + Spelling.suggestion(word, goals().keySet());
      }
    }
    return e.getMessage() + "; see " + command.qualifiedName() + " --help";
  }

  /** Answers {@code --version}. */
  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"dgrun " + Resources.version()};
    }
  }
}
