package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.plan.FinalCode;
import io.github.dgrun.internal.plan.ScanCommands;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.support.process.Programs;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Carries out one test's {@code dg-final} code: scans directly, and other code in {@code tclsh}.
 *
 * @param log is given the Tcl process, if one is run
 */
public record FinalRunner(
    TestPlan plan, Toolchain toolchain, Path suite, Path folder, Consumer<Finished> log) {
  private static final Pattern WORD = Pattern.compile("[\\w+-]+");

  public List<FinalStep> run() {
    if (plan.finalCode() instanceof FinalCode.Tcl tcl) {
      try {
        return interpret(tcl);
      } catch (BadTestException | TclSyntaxException e) {
        return List.of(new FinalStep.Broke(tcl.line(), String.valueOf(e.getMessage())));
      }
    }
    return ((FinalCode.Scans) plan.finalCode()).scans().stream().map(this::scan).toList();
  }

  private FinalStep scan(Scan scan) {
    try {
      return new FinalStep.Scanned(
          scan,
          scan.subject() == Scan.Subject.FILE
              ? Artifacts.read(folder.resolve(scan.file()))
              : toolchain.scanned(scan, plan, folder));
    } catch (BadTestException e) {
      return new FinalStep.Broke(scan.line(), e.problem());
    }
  }

  private List<FinalStep> interpret(FinalCode.Tcl tcl) {
    Path shell =
        Programs.findTclsh()
            .orElseThrow(
                () -> new BadTestException("this Tcl code needs tclsh, which is not on the PATH"));
    Conditions conditions =
        new Conditions(toolchain.target(plan.test().language()), plan.options());
    Disk.replace(folder.resolve(".dg-final.tcl"), script(tcl, conditions));
    Finished process =
        Processes.runProgram(
            ToolchainContext.command(
                List.of(shell.toString(), "-encoding", "utf-8", ".dg-final.tcl"),
                folder,
                plan.timeout()),
            0);
    log.accept(process);
    List<FinalStep> steps = new ArrayList<>();
    for (String line :
        Artifacts.read(folder.resolve(".dg-final.out")).orElse("").lines().toList()) {
      List<String> words =
          Stream.of(line.split(",", -1))
              .map(hex -> Text.decode(HexFormat.of().parseHex(hex)))
              .toList();
      switch (words.get(0)) {
        case "done" -> {
          return steps;
        }
        case "error" -> steps.add(new FinalStep.Broke(tcl.line(), words.get(1)));
        case "verdict" ->
            steps.add(new FinalStep.Said(Verdict.valueOf(words.get(1)), words.get(2)));
        default ->
            ScanCommands.parse(words, tcl.line(), conditions).map(this::scan).ifPresent(steps::add);
      }
    }
    steps.add(
        new FinalStep.Broke(
            tcl.line(), "tclsh " + process.exit().describe() + " before the code had ended"));
    return steps;
  }

  private String script(FinalCode.Tcl tcl, Conditions conditions) {
    Target target = conditions.target();
    // Tcl cannot call back, so the effective targets that the code mentions are answered first.
    String answers =
        WORD.matcher(tcl.code())
            .results()
            .map(word -> Requirement.canonical(word.group().replace("check_effective_target_", "")))
            .filter(
                name -> tcl.code().contains("effective") && target.requirements().contains(name))
            .distinct()
            .map(name -> name + (target.has(name, "", plan.options()) ? " 1" : " 0"))
            .collect(Collectors.joining(" "));
    String name = plan.test().name();
    Map<String, String> variables =
        Map.of(
            "srcdir", suite.toString(),
            "subdir", name.substring(0, Math.max(0, name.lastIndexOf('/'))),
            "target_triplet", target.triplet(),
            "dgrun_native", target.isNative() ? "1" : "0",
            "dgrun_file", plan.test().path().toString(),
            "dgrun_name", plan.label(),
            "dgrun_targets", answers,
            "dgrun_scans", String.join(" ", ScanCommands.names()),
            "dgrun_code", tcl.code());
    StringBuilder script = new StringBuilder();
    variables.forEach(
        (variable, value) -> script.append("set " + variable + " " + TclWords.quote(value) + "\n"));
    return script + Resources.text("internal/toolchain/final.tcl");
  }
}
