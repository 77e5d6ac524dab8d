package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Account;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.process.Output;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The results and commands of one test, or of a driver outside its tests, as they come in. */
final class Draft {
  private static final int MAX_NOTES = 16 << 10;

  /** Its actions, and all else that its worker had seen by then. */
  final Account account = new Account();

  private final List<Result> results = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final Set<String> troubles = new LinkedHashSet<>();
  private final Set<String> failedOptions = new HashSet<>();
  private final StringBuilder notes = new StringBuilder();

  private int stepsExplained;
  private @Nullable Explanation next;
  private Optional<Path> kept = Optional.empty();
  private final List<List<String>> mismatches = new ArrayList<>();
  private Optional<Path> workingFolder = Optional.empty();
  private Runnable afterEachProcess = () -> {};
  private long nanos;

  List<Result> results() {
    return results;
  }

  List<Step> steps() {
    return steps;
  }

  Set<String> troubles() {
    return troubles;
  }

  /** Where the test's directives and what happened part, each as its kind and its words. */
  List<List<String>> mismatches() {
    return mismatches;
  }

  /** A copy of the files that the test made, if one was asked for. */
  Optional<Path> workingFolder() {
    return workingFolder;
  }

  void setWorkingFolder(Path folder) {
    workingFolder = Optional.of(folder);
  }

  void afterEachProcess(Runnable action) {
    afterEachProcess = action;
  }

  void addStep(Step step) {
    steps.add(step);
    afterEachProcess.run();
  }

  void spend(long moreNanos) {
    nanos += moreNanos;
  }

  /** What the suite has logged, which is the evidence for a result that has no other. */
  void note(String text) {
    if (notes.length() < MAX_NOTES && !text.isBlank()) {
      notes.append(text.stripTrailing()).append('\n');
    }
  }

  /** Gives the reason for the next result. */
  void explain(Explanation reason, Optional<Path> folder) {
    next = reason;
    kept = folder.or(() -> kept);
  }

  /** Adds a result of a run with these options. The words of its reason may be missing. */
  void add(Verdict verdict, String name, String options, List<String> why) {
    if (!why.isEmpty()) {
      OptionalInt line =
          why.get(0).matches("\\d{1,9}")
              ? OptionalInt.of(Integer.parseInt(why.get(0)))
              : OptionalInt.empty();
      next = new Explanation(line, why.get(1), why.get(2), Output.excerpt(why.get(3)));
    }
    results.add(new Result(verdict, name, reason(verdict, name)));
    if (verdict.isUnexpected()) {
      failedOptions.add(options.strip().replaceAll("\\s+", " "));
    }
    next = null;
    notes.setLength(0);
    stepsExplained = steps.size();
  }

  private Reason reason(Verdict verdict, String name) {
    if (verdict == Verdict.UNSUPPORTED || verdict == Verdict.UNTESTED) {
      return new Reason.Skipped(next == null ? "skipped by the suite's own Tcl" : next.headline());
    } else if (verdict != Verdict.FAIL && verdict != Verdict.UNRESOLVED) {
      return new Reason.Held();
    } else if (next != null) {
      return next;
    }
    Optional<Step> last = steps.stream().skip(stepsExplained).reduce((earlier, later) -> later);
    if (verdict == Verdict.FAIL
        && last.isPresent()
        && last.get().purpose() == Step.Purpose.RUN
        && name.contains("execut")) {
      return new Reason.WrongExit(last.get().exit(), last.get().output());
    }
    String evidence = notes + last.map(Step::output).orElse("");
    return new Explanation(
        OptionalInt.empty(), name, evidence.isBlank() ? "" : "the log says:", evidence);
  }

  /** Records that the suite's Tcl, or its worker, failed. */
  void fail(String name, Worker.Fault fault) {
    results.add(
        new Result(
            Verdict.UNRESOLVED,
            name,
            new Explanation(
                OptionalInt.empty(),
                fault.problem(),
                fault.trace().isEmpty() ? "" : "it came from:",
                Output.excerpt(fault.trace()))));
    failedOptions.add("");
  }

  /** Takes over what another has. */
  void absorb(Draft other) {
    results.addAll(other.results);
    steps.addAll(other.steps);
    troubles.addAll(other.troubles);
    nanos += other.nanos;
  }

  boolean isEmpty() {
    return results.isEmpty() && troubles.isEmpty();
  }

  /** Its test case has as its standard the options that failed, if only one set did. */
  TestReport report(TestCase test) {
    List<Result> all = new ArrayList<>(results);
    // An error that the suite went on from must not leave the test green.
    if (!troubles.isEmpty() && all.stream().noneMatch(result -> result.verdict().isUnexpected())) {
      String problem = String.join("\n", troubles);
      all.add(
          new Result(
              Verdict.UNRESOLVED,
              test.name() + ": " + problem.lines().findFirst().orElse(""),
              new Reason.Stated(problem)));
    } else if (all.isEmpty()) {
      all.add(Result.none("its driver gave no result"));
    }
    List<String> options =
        failedOptions.size() == 1
            ? failedOptions.stream().filter(one -> !one.isEmpty()).toList()
            : List.of();
    TestReport report =
        new TestReport(test.at(options), all, List.copyOf(steps), Duration.ofNanos(nanos));
    return kept.map(report::withKeptFolder).orElse(report);
  }
}
