package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.engine.Faults;
import io.github.dgrun.internal.format.directives.judge.FailureCauses;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Symptom;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.report.Frontend;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.process.Command;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.Finished;
import io.github.dgrun.internal.support.process.Output;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Says of a run whether its revision is good, bad or of no use to {@code git bisect run}. */
public final class Bisection implements Consumer<Event> {
  private static final Pattern MISSING =
      Pattern.compile(".*(No such file or directory|not found|package \\S+ does not exist).*");

  private Optional<String> bad = Optional.empty();
  private Optional<String> doubt = Optional.empty();

  private Bisection() {}

  /** Makes the run, as a step of a bisection if the settings ask for that. */
  public static Outcome around(
      Settings settings, Frontend frontend, Function<Frontend, Outcome> run) {
    if (!settings.isOn(Schema.BISECT)) {
      return run.apply(frontend);
    }
    Bisection seen = new Bisection();
    Outcome outcome = run.apply(frontend.withListener(frontend.listener().andThen(seen)));
    if (outcome.status() == Outcome.Status.PASSED) {
      return outcome;
    }
    return seen.bad
        .map(test -> new Outcome(Outcome.Status.FAILED, "this revision is bad: " + test + " fails"))
        .orElseGet(() -> cannotSay(seen.doubt.orElse(outcome.message())));
  }

  /** In a bisection, a run that cannot be made is an outcome too. */
  public static Outcome containing(Settings settings, Supplier<Outcome> run) {
    try {
      return run.get();
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!settings.texts(Schema.BISECT).contains("true")) {
        throw e;
      }
      return cannotSay(
          e instanceof CannotRunException ? String.valueOf(e.getMessage()) : Faults.describe(e));
    }
  }

  private static Outcome cannotSay(String why) {
    return new Outcome(Outcome.Status.CANNOT_SAY, "this revision cannot say: " + why);
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.TestFinished finished && finished.report().failed()) {
      TestReport test = finished.report();
      Optional<String> why = whyNotOwn(test);
      doubt = doubt.or(() -> why.map(cause -> test.name() + ": " + cause));
      bad = bad.or(() -> Optional.of(test.name()).filter(any -> why.isEmpty()));
    }
  }

  private static Optional<String> whyNotOwn(TestReport test) {
    List<Result> failures = test.results().stream().filter(Result::fails).toList();
    Optional<Symptom> symptom = Symptom.of(test);
    if (symptom.filter(found -> found.kind() == Symptom.Kind.CRASH).isPresent()) {
      return Optional.empty();
    } else if (failures.stream().allMatch(result -> result.verdict() == Verdict.UNRESOLVED)) {
      return Optional.of(
          failures.stream()
              .findFirst()
              .map(Wording::explain)
              .map(Explanation::summary)
              .orElse("no result"));
    }
    return symptom
        .filter(found -> found.isOfBuild() && !isOwn(found, test))
        .map(Symptom::describe)
        .or(() -> failures.stream().flatMap(result -> neverStarted(result).stream()).findFirst());
  }

  /** An error that no line of the test leads to would stop any test. */
  private static boolean isOwn(Symptom message, TestReport test) {
    if (message.words().regionMatches(true, 0, "warning", 0, "warning".length())) {
      return true;
    }
    Pattern pointer =
        Pattern.compile(
            "(?m)^(?!In file included|\\s+from ).*"
                + Pattern.quote(test.testCase().file().fileName())
                + ":[\\d(]");
    return !MISSING.matcher(message.words()).matches()
        && test.steps().stream().anyMatch(step -> pointer.matcher(step.output()).find());
  }

  /** A hang is the test's own: it may be what is looked for. */
  private static Optional<String> neverStarted(Result result) {
    return result.reason() instanceof Reason.WrongExit wrong && wrong.exit() instanceof Exit.Status
        ? FailureCauses.setUpFaultInRun(
            new Finished(
                Command.of(List.of()), wrong.exit(), Output.of(wrong.output()), Duration.ZERO, 0))
        : Optional.empty();
  }
}
