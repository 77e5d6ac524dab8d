package io.github.dgrun.internal.toolchain;

import io.github.dgrun.internal.action.Task;
import io.github.dgrun.internal.config.profile.Requirement;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.ExactText;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Processes;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.target.Target;
import io.github.dgrun.internal.tcl.bridge.TclScript;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.toolchain.gcc.NativeToolchain;
import io.github.dgrun.internal.toolchain.javac.GeneratedFiles;
import io.github.dgrun.internal.toolchain.plan.FinalCode;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TextChecks;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Carries out one test's {@code dg-final} code: scans directly, and other code in {@code tclsh}.
 *
 * @param log is given the Tcl process, if one is run
 */
public record FinalRunner(
    TestPlan plan,
    Toolchain toolchain,
    ToolchainContext context,
    Path folder,
    Consumer<Finished> log) {
  private static final Pattern WORD = Pattern.compile("[\\w+-]+");

  public List<FinalStep> run(Optional<Finished> program) {
    List<FinalStep> steps = new ArrayList<>();
    if (plan.expected().golden(GoldenFile.Kind.GENERATED).isPresent()) {
      steps.add(new FinalStep.Generated(GeneratedFiles.listing(folder)));
    }
    TextChecks checks = plan.expected().textChecks();
    if (!checks.isEmpty()) {
      Optional<String> text =
          plan.action() == Action.COMPILE && toolchain instanceof NativeToolchain natives
              ? natives.assembly(plan, folder)
              : program.map(run -> Artifacts.exact(run.output(), "the program's output"));
      steps.add(new FinalStep.ToCheck(text.map(ExactText::forPatterns)));
      text.ifPresent(
          input -> checks.fileChecks().forEach(check -> steps.add(fileCheck(check, input))));
    }
    steps.addAll(finalCode());
    return steps;
  }

  private FinalStep fileCheck(TextChecks.FileCheck check, String text) {
    if (check.program().isEmpty()) {
      throw new BadTestException(check.line(), "dg-filecheck needs LLVM's FileCheck on the PATH");
    }
    Path input = folder.resolve(".dg-filecheck");
    Disk.replace(input, ExactText.bytes(text));
    List<String> arguments =
        Lists.concat(
            List.of(
                check.program().get().toString(), plan.test().path().toString(), "--allow-empty"),
            check.options());
    Command command = ToolchainContext.command(arguments, folder, plan.timeout()).withInput(input);
    Finished process = context.run(Task.of(Task.Kind.UNKEPT, command));
    log.accept(process);
    return new FinalStep.FileChecked(check, process);
  }

  private List<FinalStep> finalCode() {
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
      context.addInputs(folder, context.actions().reading(List.of(folder.resolve(scan.file()))));
      ScanCommand<?> command = ScanCommand.named(scan.command());
      return new FinalStep.Scanned(scan, command.text(toolchain, scan, plan, folder));
    } catch (BadTestException e) {
      return new FinalStep.Broke(scan.line(), e.problem());
    }
  }

  private List<FinalStep> interpret(FinalCode.Tcl tcl) {
    Conditions conditions =
        new Conditions(toolchain.target(plan.test().language()), plan.options());
    TclScript.Reply reply =
        new TclScript(
                Resources.text("internal/toolchain/final.tcl"), variables(tcl, conditions.target()))
            .run("this Tcl code", folder.resolve(".dg-final.tcl"), this::start);
    log.accept(reply.process());
    List<FinalStep> steps = new ArrayList<>();
    for (List<String> words : reply.answers()) {
      switch (words.get(0)) {
        case "error" -> steps.add(new FinalStep.Broke(tcl.line(), words.get(1)));
        case "verdict" ->
            steps.add(new FinalStep.Said(Verdict.valueOf(words.get(1)), words.get(2)));
        default ->
            ScanCommand.parse(words, tcl.line(), conditions).map(this::scan).ifPresent(steps::add);
      }
    }
    if (!reply.ended()) {
      String cause = "tclsh " + reply.process().exit().describe() + " before the code had ended";
      steps.add(new FinalStep.Broke(tcl.line(), cause));
    }
    return steps;
  }

  private Finished start(List<String> arguments) {
    Command tclsh = ToolchainContext.command(arguments, folder, plan.timeout());
    return context.run(
        Task.of(Task.Kind.UNKEPT, tclsh).launchedBy(one -> Processes.runProgram(one, 0)));
  }

  private Map<String, String> variables(FinalCode.Tcl tcl, Target target) {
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
    return Map.of(
        "srcdir", context.suite().toString(),
        "subdir", name.substring(0, Math.max(0, name.lastIndexOf('/'))),
        "target_triplet", target.triplet(),
        "dgrun_native", target.isNative() ? "1" : "0",
        "dgrun_file", plan.test().path().toString(),
        "dgrun_name", plan.label(),
        "dgrun_targets", answers,
        "dgrun_scans", String.join(" ", ScanCommand.names()),
        "dgrun_code", tcl.code());
  }
}
