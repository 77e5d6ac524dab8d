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
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** {@code dgrun runtest}. The runner reads DejaGnu's arguments, because Maven takes them too. */
@Command(
    name = "runtest",
    description = {
      "Runs the suite, given the arguments of DejaGnu's runtest:",
      "--tool, --srcdir, --outdir, --objdir, --target_board, --tool_opts, --ignore, --all, -v,"
          + " NAME=VALUE, conformance.exp=PATTERNS and abi.exp."
    })
final class RuntestCommand implements Goal {
  @Option(
      names = {"-j", "--jobs"},
      paramLabel = "N",
      description = "How many tests at once. Default: one for each core.")
  int jobs = Runtime.getRuntime().availableProcessors();

  @CommandLine.Unmatched List<String> words = new ArrayList<>();

  @Override
  public Outcome run(Terminal terminal, ParseResult parsed) {
    RuntestArguments arguments = RuntestArguments.parse(words);
    CheckCommand defaults = CommandLine.populateCommand(new CheckCommand(), "--jobs=" + jobs);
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
