package io.github.dgrun.internal.format.directives.judge;

import io.github.dgrun.internal.config.profile.TestRules;
import io.github.dgrun.internal.model.Expect;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.GoldenFile;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.process.Artifacts;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import io.github.dgrun.internal.tcl.regex.LinePruner;
import io.github.dgrun.internal.toolchain.Build;
import io.github.dgrun.internal.toolchain.plan.Expectations;
import io.github.dgrun.internal.toolchain.plan.Expectations.Ending;
import io.github.dgrun.internal.toolchain.plan.Golden;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges the compiler's output: first each expected message, then whatever is left over. */
final class BuildJudge {
  private static final String EXCESS = "(test for excess errors)";
  private static final int MAX_NEARBY = 8;
  private static final LinePruner NOTES = new LinePruner(List.of(": note: "));

  private final TestRules rules;
  private final LinePruner noise;
  private final LinePruner pruner;

  BuildJudge(TestRules rules) {
    this.rules = rules;
    noise = new LinePruner(rules.noise());
    pruner = new LinePruner(rules.prune());
  }

  static List<Diagnostic.Group> parse(TestPlan plan, Build build) {
    return DiagnosticParser.parse(plan, whole(build));
  }

  private static String whole(Build build) {
    return Artifacts.whole(build.compiler().output(), "the compiler's output").replace("\r", "");
  }

  void judge(TestPlan plan, Build build, ResultList results) {
    Finished compiler = build.compiler();
    Expectations expected = plan.expected();
    boolean strict = rules.isStrict();
    List<Diagnostic.Group> output = strict ? parse(plan, build) : List.of();
    Transcript transcript =
        strict
            ? new StrictTranscript(plan, output, !compiler.succeeded(), noise, pruner)
            : new DejaGnuTranscript(expected, noise.prune(whole(build)), text -> prune(plan, text));
    expected.messages().forEach(message -> record(plan, message, transcript, results));
    Optional<String> fault = build.fault();
    if (fault.isEmpty() && !compiler.succeeded() && transcript.showsNoFailure()) {
      fault = Optional.of(compiler.exit().describe());
    }
    if (fault.isPresent()) {
      // No directive excuses this: a compiler that died has not checked the test.
      Explanation why = Explanation.of("the compiler " + fault.get());
      results.add(Verdict.FAIL, EXCESS, why.showing("it said:", compiler.output().excerpt()));
      return;
    }
    if (expected.golden(GoldenFile.Kind.DIAGNOSTICS).isPresent()) {
      judgeGolden(plan, build, results);
      return;
    }
    String excess = transcript.excess();
    Optional<String> setUp =
        expected.excess() == Expect.FAIL || expected.build() == Expect.FAIL
            ? FailureCauses.brokenSetUp(output).filter(excess::contains)
            : Optional.empty();
    if (setUp.isPresent()) {
      results.unproven(EXCESS, setUp.get());
    } else if (excess.isEmpty()
        && expected.excess() == Expect.FAIL
        && expected.ending() == Ending.NOT_REACHED) {
      results.add(Verdict.UNTESTED, EXCESS, new Reason.Skipped("may come from the link"));
    } else {
      Reason otherwise = new Reason.ExcessMessages(Output.excerpt(excess));
      results.check(EXCESS, expected.excess(), excess.isEmpty(), otherwise);
    }
  }

  /** A golden file accounts for every message, in place of the test for excess errors. */
  void judgeGolden(TestPlan plan, Build build, ResultList results) {
    Optional<Golden> golden = plan.expected().golden(GoldenFile.Kind.DIAGNOSTICS);
    if (golden.isPresent()) {
      Stream<Diagnostic> messages =
          parse(plan, build).stream().flatMap(group -> group.all().stream());
      new GoldenJudge(plan, build, results)
          .diagnostics(golden.get(), messages.filter(said -> !noise.drops(said.text())));
    }
  }

  private static void record(
      TestPlan plan, ExpectedMessage message, Transcript transcript, ResultList results) {
    Optional<String> seen = transcript.take(message);
    String name = message.resultName();
    if (message.forbidden()) {
      results.check(
          name,
          message.expect(),
          seen.map(text -> Wording.forbidden(message, Output.excerpt(text))));
    } else if (seen.isPresent()) {
      results.check(name, message.expect(), Optional.empty());
    } else if (needsLink(plan, message) && plan.expected().ending() == Ending.NOT_REACHED) {
      results.add(Verdict.UNTESTED, name, new Reason.Skipped("may come from the link"));
    } else {
      List<String> near = transcript.near(message).limit(MAX_NEARBY).map(Output::excerpt).toList();
      Reason reason =
          transcript.nearest(message).orElse(new Reason.MessageMissing(message, near, ""));
      results.check(name, message.expect(), Optional.of(reason));
    }
  }

  private static boolean needsLink(TestPlan plan, ExpectedMessage message) {
    return message.place() instanceof ExpectedMessage.InFile other
        ? other.source().isPresent() && plan.test().language().has(Language.Trait.NATIVE)
        : message.line().isEmpty();
  }

  private String prune(TestPlan plan, String output) {
    return pruner.prune(
        rules
            .pruneScript()
            .map(script -> script.prune(output))
            .orElseGet(() -> plan.expected().checksNotes() ? output : NOTES.prune(output)));
  }
}
