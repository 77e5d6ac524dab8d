package io.github.dgrun.cli;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.base.ShellWords;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.result.Outcome;
import io.github.dgrun.internal.runtest.Runtest;
import io.github.dgrun.internal.runtest.RuntestArguments;
import io.github.dgrun.internal.tcl.TclWords;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code dgrun runtest}. The runner reads DejaGnu's arguments, because Maven takes them too. */
@Command(
    name = "runtest",
    preprocessor = RuntestCommand.TakeAll.class,
    description = {
      "Runs the suite, given the arguments of DejaGnu's runtest:",
      "--tool, --srcdir, --outdir, --objdir, --target_board, --tool_opts, --ignore, --all, -v,"
          + " NAME=VALUE, conformance.exp=PATTERNS and abi.exp.",
      "-j N or --jobs N says how many tests run at once. Default: one for each core."
    })
final class RuntestCommand implements Goal {
  private final List<String> words = new ArrayList<>();

  /** Keeps every word from picocli, which would find its own flags in values such as -hard. */
  static final class TakeAll implements CommandLine.IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete")
    public boolean preprocess(
        Stack<String> rest, CommandSpec command, ArgSpec unused, Map<String, Object> info) {
      while (!rest.isEmpty()) {
        ((RuntestCommand) command.userObject()).words.add(rest.pop());
      }
      return false;
    }
  }

  @Override
  public Outcome run(Terminal terminal, ParseResult parsed) {
    RuntestArguments arguments = RuntestArguments.parse(words);
    if (arguments.options().containsKey("help")) {
      parsed.commandSpec().commandLine().usage(terminal.out());
      return Outcome.passed("no test was run");
    } else if (arguments.options().containsKey("version")) {
      parsed.commandSpec().commandLine().printVersionHelp(terminal.out());
      return Outcome.passed("no test was run");
    }
    CheckCommand defaults = CommandLine.populateCommand(new CheckCommand());
    List<String> again =
        Lists.concat(
            List.of(System.getProperty("dgrun.launcher", "dgrun"), "runtest"), arguments.others());
    return Runtest.run(
        defaults.settings(),
        arguments,
        new Frontend(
            terminal,
            0,
            test ->
                ShellWords.join(
                    Lists.concat(again, List.of("conformance.exp=" + pattern(test.name()))))));
  }

  /** A name as a glob that is the only element of a Tcl list. */
  private static String pattern(String name) {
    String glob = name.replaceAll("[*?\\[\\]\\\\]", "\\\\$0");
    return glob.matches("[\\w./+-]+") ? glob : TclWords.quote(glob);
  }
}
