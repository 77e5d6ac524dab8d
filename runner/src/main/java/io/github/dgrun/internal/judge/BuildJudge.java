package io.github.dgrun.internal.judge;

import io.github.dgrun.internal.base.BadTestException;
import io.github.dgrun.internal.directive.DirectiveKind;
import io.github.dgrun.internal.directive.Strictness;
import io.github.dgrun.internal.plan.Expect;
import io.github.dgrun.internal.plan.Expectations.Ending;
import io.github.dgrun.internal.plan.ExpectedMessage;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.process.Finished;
import io.github.dgrun.internal.process.Output;
import io.github.dgrun.internal.profile.TestRules;
import io.github.dgrun.internal.result.Reason;
import io.github.dgrun.internal.result.Verdict;
import io.github.dgrun.internal.tcl.LinePruner;
import io.github.dgrun.internal.tcl.TclRegex;
import io.github.dgrun.internal.toolchain.Build;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Judges the compiler's output: first each expected message, then whatever is left over. */
final class BuildJudge {
  private static final String EXCESS = "(test for excess errors)";
  private static final int MAX_NEARBY = 8;
  private static final LinePruner NOTES = new LinePruner(List.of(": note: "));

  private final Strictness strictness;
  private final LinePruner noise;
  private final LinePruner context;

  BuildJudge(TestRules rules) {
    strictness = rules.strictness();
    noise = new LinePruner(rules.noise());
    context = new LinePruner(rules.prune());
  }

  void judge(TestPlan plan, Build build, Results results) {
    Finished compiler = build.compiler();
    if (!compiler.output().whole()) {
      throw new BadTestException(Output.tooLarge("the compiler's output"));
    }
    MessagePatterns patterns = new MessagePatterns(plan, strictness);
    String all = noise.prune(compiler.text().replace("\r", ""));
    String rest = all;
    for (ExpectedMessage message : plan.expected().messages()) {
      TclRegex lines = patterns.lines(message);
      // A note or a line of context can stand for an error only if there was one.
      boolean possible =
          strictness == Strictness.DEJAGNU
              || message.kind() != DirectiveKind.ERROR
              || !compiler.succeeded();
      Optional<TclRegex.Match> match = possible ? lines.find(rest, 0) : Optional.empty();
      String text = rest;
      record(
          plan,
          message,
          match.map(found -> text.substring(found.start(), found.end()).strip()),
          all,
          results);
      if (match.isPresent()) {
        rest = lines.replaceAll(rest, "\n").stripLeading();
      }
    }
    Optional<String> fault =
        build
            .fault()
            .or(
                () ->
                    Optional.of(compiler.exit().describe())
                        .filter(exit -> !compiler.succeeded() && all.isBlank()));
    if (fault.isPresent()) {
      // No directive excuses this: a compiler that died has not checked the test.
      results.add(
          Verdict.FAIL, EXCESS, new Reason.CompilerFault(fault.get(), compiler.output().excerpt()));
      return;
    }
    String excess = prune(plan, patterns, rest);
    if (excess.isEmpty()
        && plan.expected().excess() == Expect.FAIL
        && plan.expected().ending() == Ending.NOT_REACHED) {
      results.add(Verdict.UNTESTED, EXCESS, new Reason.Skipped("may come from the link"));
    } else {
      results.check(
          EXCESS,
          plan.expected().excess(),
          Optional.of(excess)
              .filter(text -> !text.isEmpty())
              .map(text -> new Reason.ExcessMessages(Output.excerpt(text))));
    }
  }

  private static void record(
      TestPlan plan, ExpectedMessage message, Optional<String> seen, String all, Results results) {
    String name = name(message);
    if (message.forbidden()) {
      results.check(
          name,
          message.expect(),
          seen.map(text -> new Reason.MessageSeen(message, Output.excerpt(text))));
    } else if (seen.isPresent()) {
      results.check(name, message.expect(), Optional.empty());
    } else if (message.line().isEmpty() && plan.expected().ending() == Ending.NOT_REACHED) {
      results.add(Verdict.UNTESTED, name, new Reason.Skipped("may come from the link"));
    } else {
      results.check(
          name,
          message.expect(),
          Optional.of(new Reason.MessageMissing(message, nearby(message, all))));
    }
  }

  static String name(ExpectedMessage message) {
    String subject =
        switch (message.kind()) {
          case ERROR -> "errors";
          case BOGUS -> "bogus messages";
          case BUILD -> "build failure";
          default -> "warnings";
        };
    OptionalInt line =
        message.kind() == DirectiveKind.BUILD
            ? OptionalInt.of(message.directiveLine())
            : message.line();
    return message.comment()
        + " (test for "
        + subject
        + ", line "
        + (line.isPresent() ? line.getAsInt() : "")
        + ")";
  }

  private static List<String> nearby(ExpectedMessage message, String output) {
    String place = message.line().isPresent() ? ":" + message.line().getAsInt() + ":" : "error: ";
    return output
        .lines()
        .filter(line -> line.contains(place))
        .limit(MAX_NEARBY)
        .map(Output::excerpt)
        .toList();
  }

  private String prune(TestPlan plan, MessagePatterns patterns, String output) {
    // A test that checks one note means to check them all.
    boolean checksNotes =
        plan.expected().messages().stream()
            .anyMatch(message -> message.kind() == DirectiveKind.NOTE);
    String text = context.prune(checksNotes ? output : NOTES.prune(output));
    for (String pattern : plan.expected().prunes()) {
      text = pattern.isEmpty() ? text : patterns.pruned(pattern).replaceAll(text, "");
    }
    return text.lines().filter(line -> !line.isEmpty()).collect(Collectors.joining("\n"));
  }
}
