package io.github.dgrun.internal.goal.lint;

import io.github.dgrun.internal.config.profile.Profile;
import io.github.dgrun.internal.format.directives.Dialects;
import io.github.dgrun.internal.format.directives.dialect.Dialect;
import io.github.dgrun.internal.format.directives.plan.Case;
import io.github.dgrun.internal.format.directives.plan.Directive;
import io.github.dgrun.internal.format.directives.plan.Directives;
import io.github.dgrun.internal.format.directives.plan.MessageDirective;
import io.github.dgrun.internal.format.directives.plan.Planner;
import io.github.dgrun.internal.format.directives.plan.SkipDirective;
import io.github.dgrun.internal.format.directives.scan.DirectiveScanner;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.ExpectedMessage;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.tcl.syntax.TclSyntaxException;
import io.github.dgrun.internal.toolchain.plan.Plan;
import io.github.dgrun.internal.toolchain.plan.TestPlan;
import io.github.dgrun.internal.toolchain.plan.TestSource;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;

/** The mistakes in one test. */
final class TestLint {
  /** A plan stops at its first bad line, so each mistake costs one. This caps that work. */
  private static final int MAX_PLANS = 100;

  private final TestFile test;
  private final Profile profile;
  private final Planner planner;
  private final AssumedTarget target;
  private final GoldenLint goldens;
  private final Dialects dialects;
  private final List<Mistake> mistakes = new ArrayList<>();

  TestLint(
      TestFile test,
      Profile profile,
      Planner planner,
      AssumedTarget target,
      GoldenLint goldens,
      Dialects dialects) {
    this.dialects = dialects;
    this.goldens = goldens;
    this.test = test;
    this.profile = profile;
    this.planner = planner;
    this.target = target;
  }

  List<Mistake> find() {
    try {
      check(TestSource.read(test));
    } catch (BadTestException e) {
      addInvalid(e.line().orElse(1), e.problem());
    } catch (TclSyntaxException e) {
      addInvalid(1, String.valueOf(e.getMessage()));
    }
    return mistakes.stream().distinct().sorted(Comparator.comparingInt(Mistake::line)).toList();
  }

  private void check(String source) {
    Directives scanned =
        DirectiveScanner.scan(source, test.language().syntax(), profile.rules().strictness());
    List<Dialect.Reading> foreign = dialects.read(new TestCase(test, Pass.LOCAL), source, scanned);
    for (Dialect.Reading reading : foreign) {
      try {
        reading.check();
      } catch (BadTestException e) {
        addInvalid(e.line().orElse(1), e.problem());
      }
    }
    if (!foreign.isEmpty()) {
      return;
    }
    scanned.malformed().forEach(problem -> addInvalid(problem.line(), problem.text()));
    scanned.ignored().forEach(problem -> add(problem.line(), Rule.IGNORED, problem.text()));
    mistakes.addAll(goldens.find(test, scanned, target));
    Case.split(source, scanned, test.language().syntax(), profile.rules().strictness())
        .forEach(this::check);
  }

  private void check(Case text) {
    Directives scanned = text.directives();
    List<Directive> accepted = new ArrayList<>(scanned.all());
    if (plan(text, accepted, UnaryOperator.identity()) instanceof Plan.Invalid) {
      return;
    }
    // What a skipped test or an unmet selector hides would be a mistake on another target.
    if (!(plan(text, accepted, TestLint::unconditional) instanceof TestPlan plan)) {
      return;
    }
    mistakes.addAll(OrderMistakes.find(accepted, target));
    mistakes.addAll(DuplicateNames.find(accepted, plan));
    // With a directive unread, what the test does and expects is not known.
    if (accepted.size() == scanned.all().size() && scanned.malformed().isEmpty()) {
      checkPurpose(scanned, plan);
    }
  }

  /** Plans a view of the directives, reporting and dropping each line that the planner refuses. */
  private Plan plan(Case text, List<Directive> accepted, UnaryOperator<List<Directive>> view) {
    // A missing input has a rule of its own.
    TestFile plain = new TestFile(test.name(), test.path(), TestFile.Kind.NORMAL);
    for (int round = 1; ; round++) {
      Plan plan =
          planner.plan(
              new TestCase(plain, Pass.LOCAL),
              text.with(new Directives(view.apply(accepted), List.of(), List.of(), List.of())),
              target);
      if (!(plan instanceof Plan.Invalid invalid)) {
        return plan;
      }
      int line = invalid.line().orElse(1);
      addInvalid(line, invalid.cause());
      if (!accepted.removeIf(directive -> directive.line() == line) || round == MAX_PLANS) {
        return plan;
      }
    }
  }

  /** The directives as if no selector or requirement could skip the test or hide a message. */
  private static List<Directive> unconditional(List<Directive> directives) {
    List<Directive> all = new ArrayList<>();
    for (Directive directive : directives) {
      List<String> arguments = new ArrayList<>(directive.arguments());
      if (directive.kind() instanceof MessageDirective && directive.has(2)) {
        arguments.set(2, "target *-*-*");
      }
      if (directive.kind() == SkipDirective.DO) {
        all.add(directive.withArguments(arguments.subList(0, 1)));
      } else if (!(directive.kind() instanceof SkipDirective)) {
        all.add(directive.withArguments(arguments));
      }
    }
    return all;
  }

  private void checkPurpose(Directives directives, TestPlan plan) {
    List<Directive> actions = directives.of(SkipDirective.DO);
    boolean mayRun =
        actions.isEmpty()
            ? profile.rules().action() == Action.RUN
            : actions.stream().anyMatch(action -> action.argument(0).equals(Action.RUN.word()));
    if (!mayRun) {
      String text = " has no effect, because the test is never run";
      directives.all().stream()
          .filter(directive -> directive.kind().needsRun())
          .forEach(directive -> add(directive.line(), Rule.NEVER_RUNS, directive.name() + text));
    } else if (test.kind() == TestFile.Kind.INTERACTIVE && !Files.isRegularFile(test.inputFile())) {
      add(
          1,
          Rule.NO_INPUT,
          "an interactive test needs its input, " + test.inputFile().getFileName());
    }
    if (profile.layout().isNegative(test.fileName())
        && !directives.stateFailure()
        && plan.expected().messages().stream().noneMatch(TestLint::isFailureOfPart)) {
      add(
          plan.caseLines().map(lines -> lines.own().first()).orElse(1),
          Rule.UNPINNED,
          "a negative test, but no directive says how it fails; add dg-error or dg-shouldfail");
    }
  }

  private static boolean isFailureOfPart(ExpectedMessage message) {
    return message.place() instanceof ExpectedMessage.InFile && !message.forbidden();
  }

  private void addInvalid(int line, String cause) {
    add(line, cause.startsWith("unknown ") ? Rule.UNKNOWN : Rule.MALFORMED, cause);
  }

  private void add(int line, Rule rule, String text) {
    mistakes.add(new Mistake(line, rule, text));
  }
}
