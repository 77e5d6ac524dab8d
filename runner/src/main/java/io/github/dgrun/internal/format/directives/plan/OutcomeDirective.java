package io.github.dgrun.internal.format.directives.plan;

import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.Scan;
import io.github.dgrun.internal.model.Selectors;
import io.github.dgrun.internal.target.Conditions;
import io.github.dgrun.internal.tcl.syntax.TclWords;
import io.github.dgrun.internal.toolchain.ScanCommand;
import io.github.dgrun.internal.toolchain.plan.Arguments;
import io.github.dgrun.internal.toolchain.plan.Expectations.ExpectedOutput;
import io.github.dgrun.internal.toolchain.plan.ExpectedExit;
import io.github.dgrun.internal.toolchain.plan.FinalCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The directives that say what must come of a test, beside the compiler's messages. */
public enum OutcomeDirective implements DirectiveKind {
  XFAIL_IF("dg-xfail-if COMMENT TARGETS [WITH-OPTIONS] [WITHOUT-OPTIONS]"),
  XFAIL_RUN_IF("dg-xfail-run-if COMMENT TARGETS [WITH-OPTIONS] [WITHOUT-OPTIONS]"),
  SHOULDFAIL("dg-shouldfail [COMMENT] [TARGETS] [WITH-OPTIONS] [WITHOUT-OPTIONS]"),
  EXIT("dg-exit HOW [SELECTOR]"),
  EXCESS_ERRORS("dg-excess-errors [COMMENT] [SELECTOR]"),
  PRUNE_OUTPUT("dg-prune-output PATTERN"),
  OUTPUT("dg-output PATTERN [SELECTOR]"),
  FINAL("dg-final CODE"),
  LINE("dg-line NAME"),
  PRMS_ID("dg-prms-id NUMBER");

  private final String usage;

  OutcomeDirective(String usage) {
    this.usage = usage;
  }

  @Override
  public String usage() {
    return usage;
  }

  @Override
  public void apply(Directive directive, PlanBuilder plan) {
    String first = directive.argument(0);
    switch (this) {
      case XFAIL_IF -> {
        // Its targets are asked now, but its options only when all of them are known.
        if (plan.conditions().hold(Selectors.condition(directive.argument(1)))) {
          plan.xfailIfs.add(directive);
        }
      }
      case XFAIL_RUN_IF -> {
        if (plan.holds(directive)) {
          plan.actionChosen = true;
          plan.execution = Expect.FAIL;
        }
      }
      case SHOULDFAIL -> plan.shouldFail |= plan.holds(directive);
      case EXIT -> expectExit(directive, plan);
      case EXCESS_ERRORS -> {
        // Here "target" and "xfail" mean the same.
        Expect needed = directive.selector(1).xfail().isPresent() ? Expect.FAIL : Expect.PASS;
        if (plan.select(directive.selector(1)).equals(Optional.of(needed))) {
          plan.excess = Expect.FAIL;
        }
      }
      case PRUNE_OUTPUT -> plan.prunes.add(Arguments.pattern(first));
      case OUTPUT ->
          plan.select(directive.selector(1))
              .map(expect -> new ExpectedOutput(first, expect, directive.line(), List.of()))
              .ifPresent(plan.outputs::add);
      case FINAL -> plan.finals.add(directive);
      // Read before all others, since a directive may use a name that a later line gives.
      case LINE -> {}
      case PRMS_ID -> plan.suffix = first.equals("0") ? "" : " (PRMS " + first + ")";
    }
  }

  private static void expectExit(Directive directive, PlanBuilder plan) {
    ExpectedExit exit =
        ExpectedExit.parse(directive.argument(0), plan.test.language(), directive.line());
    Optional<Expect> expect = plan.select(directive.selector(1));
    if (expect.isPresent()) {
      plan.exit = Optional.of(exit);
      plan.exitExpected = expect.get();
    }
  }

  @Override
  public boolean needsRun() {
    return this == XFAIL_RUN_IF || this == SHOULDFAIL || this == OUTPUT || this == EXIT;
  }

  @Override
  public boolean statesFailure(Directive directive) {
    return this == XFAIL_IF
        || this == XFAIL_RUN_IF
        || this == SHOULDFAIL
        || this == EXCESS_ERRORS
        || (this == EXIT && !directive.argument(0).equals("0"));
  }

  /** Reads a test's {@code dg-final} directives. */
  static FinalCode finalCode(List<Directive> directives, Conditions conditions) {
    List<Scan> scans = new ArrayList<>();
    for (Directive directive : directives) {
      Optional<List<List<String>>> commands = TclWords.script(code(directive));
      // A misspelt scan counts as one, so that the parser can suggest the right name.
      if (commands.isEmpty()
          || !commands.get().stream().allMatch(words -> words.get(0).startsWith("scan-"))) {
        Stream<String> code = directives.stream().map(OutcomeDirective::code);
        return new FinalCode.Tcl(
            code.collect(Collectors.joining("\n", "", "\n")), directives.get(0).line());
      }
      int line = directive.line();
      for (List<String> words : commands.get()) {
        Arguments.at(line, () -> ScanCommand.parse(words, line, conditions).ifPresent(scans::add));
      }
    }
    return new FinalCode.Scans(List.copyOf(scans));
  }

  private static String code(Directive directive) {
    return directive.argument(0).replaceAll("\\\\([{}])", "$1");
  }
}
