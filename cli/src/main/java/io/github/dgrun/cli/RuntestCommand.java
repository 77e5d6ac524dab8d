package io.github.dgrun.cli;

import io.github.dgrun.internal.config.Environment;
import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.goal.Goals;
import io.github.dgrun.internal.goal.repro.Repro;
import io.github.dgrun.internal.goal.runtest.Runtest;
import io.github.dgrun.internal.goal.runtest.RuntestArguments;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.report.ReportFiles;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** {@code dgrun runtest}. The runner reads DejaGnu's arguments, because Maven takes them too. */
final class RuntestCommand {
  static final String NAME = "runtest";

  private RuntestCommand() {}

  /** For the help alone: picocli would find its own flags in values such as {@code -hard}. */
  static CommandSpec spec() {
    CommandSpec spec = CommandSpec.create();
    spec.usageMessage()
        .description(
            "Runs the suite, given the arguments of DejaGnu's runtest:",
            "--tool, --srcdir, --outdir, --objdir, --target_board, --tool_opts, --ignore, --all, -v,"
                + " NAME=VALUE and DRIVER.exp=PATTERNS.");
    RuntestArguments.OWN.forEach(setting -> spec.addOption(GoalCommand.option(setting)));
    return spec.addOption(GoalCommand.option(Schema.JOBS));
  }

  static Outcome run(List<String> words, Terminal terminal) {
    RuntestArguments arguments = parse(words);
    for (String question : List.of("help", "version")) {
      if (arguments.options().containsKey(question)) {
        CommandLine.printHelpIfRequested(
            Main.parser(NAME, terminal).parseArgs(NAME, "--" + question));
        return Outcome.passed("no test was run");
      }
    }
    List<String> again = Lists.concat(List.of(Main.launcher(), NAME), arguments.others());
    // Make has gone to the folder with the site.exp, but its user has not.
    String enter =
        Environment.find("MAKELEVEL")
            .map(any -> "cd " + ShellWords.quote(Path.of("").toAbsolutePath().toString()) + " && ")
            .orElse("");
    return Runtest.run(
        GoalCommand.initialSettings(),
        arguments,
        new Frontend(
                terminal,
                0,
                test -> enter + ShellWords.join(Lists.concat(again, naming(test.testCase()))))
            .withRepro(test -> Repro.helps(test) ? enter + repro(arguments, test) : "")
            .withSameCommand(() -> GoalCommand.sameCommand(Lists.concat(List.of(NAME), words))));
  }

  /** That goal takes the flags of {@code check}, and so takes DejaGnu's in a variable. */
  private static String repro(RuntestArguments arguments, TestReport test) {
    TestFile file = test.testCase().file();
    List<String> flags = new ArrayList<>(arguments.others());
    // The reports' folder would take the place of the new one.
    int outdir = flags.indexOf("--outdir");
    flags.subList(Math.max(0, outdir), outdir < 0 ? 0 : outdir + 2).clear();
    flags.removeIf(word -> word.startsWith("--outdir="));
    naming(test.testCase()).stream().skip(1).forEach(flags::add);
    return (flags.isEmpty() ? "" : "RUNTESTFLAGS=" + ShellWords.quote(ShellWords.join(flags)) + " ")
        + ShellWords.join(
            List.of(
                Main.launcher(),
                Goals.REPRO.name(),
                "--srcdir=" + file.suite(),
                "--outdir=" + Repro.SUBFOLDER,
                file.name()));
  }

  /** The arguments that choose one test, and of its runs the one that failed if only one did. */
  private static List<String> naming(TestCase test) {
    String driver = test.file().driver();
    if (driver.isEmpty()) {
      return List.of("conformance.exp=" + pattern(test.name()));
    }
    String file = test.name().replaceFirst(":[^/]*$", "");
    return Lists.concat(
        List.of(file.equals(driver) ? driver : driver + "=" + pattern(file)),
        test.standard().stream().map(options -> "DGRUN_OPTIONS=" + options).toList());
  }

  /** Arguments that are refused leave no reports in the output folder that they seem to name. */
  private static RuntestArguments parse(List<String> words) {
    try {
      return RuntestArguments.parse(words);
    } catch (CannotRunException e) {
      Matcher outdir =
          Pattern.compile("(?s).*\0--outdir[=\0]([^\0]*).*")
              .matcher("\0" + String.join("\0", words));
      ReportFiles.withdraw(Path.of(outdir.matches() ? outdir.group(1) : ""));
      throw e;
    }
  }

  /** A name as a glob that is the only element of a Tcl list. */
  private static String pattern(String name) {
    String glob = name.replaceAll("[*?\\[\\]\\\\]", "\\\\$0");
    return glob.matches("[\\w./+-]+") ? glob : TclWords.quote(glob);
  }
}
