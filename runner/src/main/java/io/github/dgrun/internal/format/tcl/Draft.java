package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.action.Account;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Remark;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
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
import java.util.stream.Collectors;

/** The results and commands of one test, or of a driver outside its tests, as they come in. */
final class Draft {
  /** Of what the suite logs for one test, this many characters are kept. */
  private static final int MAX_LOGGED = 8 << 20;

  /** Its actions, and all else that its worker had seen by then. */
  final Account account = new Account();

  private final List<Result> results = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();
  private final Set<String> troubles = new LinkedHashSet<>();
  private final Set<String> failedOptions = new HashSet<>();
  private final List<Remark> remarks = new ArrayList<>();

  /** What the suite has logged since the last result, step or line of the summary. */
  private final StringBuilder notes = new StringBuilder();

  private int logged;

  private int stepsExplained;
  private int remarksExplained;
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

  /** Where the test's directives and what happened part, each as its file, kind and words. */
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
    flushNotes();
    steps.add(step);
    afterEachProcess.run();
  }

  void spend(long moreNanos) {
    nanos += moreNanos;
  }

  /** What the suite logs, which is the evidence for a result that has no other. */
  void note(String text) {
    if (notes.length() < MAX_LOGGED) {
      notes.append(text);
    }
  }

  /** Even with no text, the remark keeps results and steps in their order. */
  private void flushNotes() {
    String text =
        notes.isEmpty() || notes.charAt(notes.length() - 1) == '\n'
            ? notes.toString()
            : notes + "\n";
    notes.setLength(0);
    if (logged <= MAX_LOGGED) {
      logged += text.length();
      remark(
          Remark.Place.LOG,
          logged > MAX_LOGGED
              ? Output.excerpt(text) + "[the rest of this test's log is left out]\n"
              : text);
    }
  }

  private void remark(Remark.Place place, String text) {
    remarks.add(new Remark(place, results.size(), steps.size(), text));
  }

  /** A line of the {@code .sum} file that is no result. */
  void addLine(String line) {
    flushNotes();
    remark(Remark.Place.SUMMARY, line + "\n");
  }

  List<String> summaryLines() {
    return remarks.stream()
        .filter(remark -> remark.place() == Remark.Place.SUMMARY)
        .map(Remark::text)
        .toList();
  }

  /** Says where a file was put that shows why a result failed. */
  void keep(Path folder) {
    kept = Optional.of(folder);
  }

  /** Adds a result of a run with these options. The words of its reason may be missing. */
  void add(Verdict verdict, String text, String options, List<String> why) {
    String[] lines = text.split("\n", 2);
    Explanation stated =
        why.isEmpty()
            ? new Explanation(OptionalInt.empty(), "", "", "")
            : new Explanation(
                why.get(0).matches("\\d{1,9}")
                    ? OptionalInt.of(Integer.parseInt(why.get(0)))
                    : OptionalInt.empty(),
                why.get(1),
                why.get(2),
                Output.excerpt(why.get(3)));
    String name = lines[0].replace("\r", Result.RETURN);
    Reason reason = reason(verdict, name, stated);
    if (!notes.isEmpty()) {
      flushNotes();
    }
    results.add(new Result(verdict, name, reason));
    if (lines.length > 1) {
      // Whoever reads a .sum file takes the first line for the name.
      addLine(lines[1]);
    }
    if (verdict.isUnexpected()) {
      failedOptions.add(options.strip().replaceAll("\\s+", " "));
    }
    stepsExplained = steps.size();
    remarksExplained = remarks.size();
  }

  private Reason reason(Verdict verdict, String name, Explanation stated) {
    String headline = stated.headline();
    if (verdict == Verdict.UNSUPPORTED || verdict == Verdict.UNTESTED) {
      return new Reason.Skipped(headline.isEmpty() ? "skipped by the suite's own Tcl" : headline);
    } else if (verdict != Verdict.FAIL && verdict != Verdict.UNRESOLVED) {
      return new Reason.Held();
    } else if (!stated.lead().isEmpty() || !(headline.isEmpty() || headline.equals(name))) {
      return stated;
    }
    Optional<Step> last = steps.stream().skip(stepsExplained).reduce((earlier, later) -> later);
    if (verdict == Verdict.FAIL
        && headline.isEmpty()
        && last.isPresent()
        && last.get().purpose() == Step.Purpose.RUN
        && name.contains("execut")) {
      return new Reason.WrongExit(last.get().exit(), last.get().output());
    }
    String evidence = evidence(last);
    return new Explanation(
        stated.line(), name, evidence.isBlank() ? "" : "the log says:", evidence);
  }

  /** What the last process said, and what the suite made of that: a dump's first odd line, say. */
  private String evidence(Optional<Step> last) {
    String said =
        remarks.stream()
            .skip(remarksExplained)
            .filter(remark -> remark.steps() == steps.size())
            .map(Remark::text)
            .collect(Collectors.joining());
    String all =
        last.map(step -> step.output().isBlank() ? "" : step.output().stripTrailing() + "\n")
                .orElse("")
            + said
            + notes;
    return Output.excerpt(all.isBlank() ? last.map(Wording::step).orElse("") : all);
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
    flushNotes();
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
        new TestReport(test.at(options), all, List.copyOf(steps), Duration.ofNanos(nanos))
            .withRemarks(List.copyOf(remarks));
    return kept.map(report::withKeptFolder).orElse(report);
  }
}
