package io.github.dgrun.internal.goal.repro;

import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.Symptom;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.process.Exit;
import io.github.dgrun.internal.support.process.SanitizerReports;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One failure of a test, as a shell can see it.
 *
 * @param step the index of the command that shows it
 * @param verdict lines that exit with 1 while it shows, and with 2 after another failure. They have
 *     {@code $log}, {@code $status} and the test's {@code $source}
 * @param line of the test, to which it is tied, or 0
 */
record Failure(Kind kind, int step, String title, List<String> verdict, int line) {
  /** What a reduction can hold on to. */
  enum Kind {
    /** The compiler says something. */
    BUILD_MESSAGE,
    /** The program says something, but for a sanitizer's report. */
    RUN_MESSAGE,
    SANITIZER,
    /** The compiler is silent about a line. */
    LOST_MESSAGE,
    /** A negative test builds, and runs if it is to. */
    ACCEPTED,
    /** A status or a text is wrong, as it would be for many another source. */
    WRONG_RESULT
  }

  private static final Pattern LOST = Pattern.compile("expected an? \\w+ matching \"(.*)\"");
  private static final Pattern OUTPUT = Pattern.compile("(?s)expected output matching \"(.*)\"");
  private static final Pattern OTHER_END =
      Pattern.compile(
          "the program .*, but should (?:exit with status (\\d+)|be ended by SIG(\\w+))");
  private static final String SUCCEEDS = "[ $status = 0 ] || exit 2";

  /** The first that a script can judge, crashes and messages before the rest. */
  static Optional<Failure> of(TestReport test, String source) {
    return test.results().stream()
        .filter(result -> result.verdict() == Verdict.FAIL && result.fails())
        // A case is built from a copy, which no edit of the test's source would reach.
        .filter(result -> test.testCase().caseOf(result).isEmpty())
        .sorted(
            Comparator.<Result, Boolean>comparing(result -> Symptom.of(test, result).isEmpty())
                .thenComparing(
                    result ->
                        Symptom.of(test, result).map(Symptom::kind).orElse(Symptom.Kind.CRASH)))
        .flatMap(result -> of(new Steps(test, result), source).stream())
        .findFirst();
  }

  private static Optional<Failure> of(Steps steps, String source) {
    Explanation why = Wording.explain(steps.result());
    Reason reason = steps.result().reason();
    Optional<Symptom> symptom = Symptom.of(steps.test(), steps.result());
    Matcher lost = LOST.matcher(why.headline());
    Matcher output = OUTPUT.matcher(why.headline());
    Matcher otherEnd = OTHER_END.matcher(why.headline());
    if (otherEnd.matches()) {
      String asked =
          otherEnd.group(1) != null
              ? "[ $status = " + otherEnd.group(1) + " ]"
              : "[ $status -gt 128 ] && [ \"$(kill -l $status)\" = " + otherEnd.group(2) + " ]";
      return steps.run(step -> true).flatMap(at -> otherEnd(steps, at, why, asked));
    } else if (symptom.filter(found -> !found.marks().isEmpty()).isPresent()) {
      return said(steps, symptom.get(), why.evidence());
    } else if (reason instanceof Reason.WrongExit wrong) {
      return steps
          .run(step -> step.exit().equals(wrong.exit()))
          .flatMap(at -> ending(at, wrong.exit(), why));
    } else if (reason instanceof Reason.WrongOutput || output.matches()) {
      String pattern =
          reason instanceof Reason.WrongOutput wrong ? wrong.pattern() : output.group(1);
      String check = "grep -Pzq " + Patterns.forGrep(pattern) + " \"$log\" || exit 1";
      return steps.run(step -> true).map(at -> wrongResult(at, why, sameStatus(steps, at), check));
    } else if (reason instanceof Reason.NotGolden golden && golden.exists()) {
      // Only where dgrun has changed nothing in the output, such as a path.
      String check =
          "diff \"${source%/*}\"/" + ShellWords.quote(golden.file().name()) + " \"$log\" || exit 1";
      return steps
          .run(step -> step.output().equals(golden.actual()))
          .map(at -> wrongResult(at, why, sameStatus(steps, at), check));
    } else if (lost.matches()) {
      int line = why.line().orElse(0);
      String pattern =
          reason instanceof Reason.MessageMissing missing
              ? missing.expected().pattern()
              : lost.group(1);
      return steps.build(step -> true).map(at -> lost(at, why.headline(), pattern, line, source));
    } else if (why.headline().startsWith("a negative test must fail")) {
      List<String> verdict = List.of("[ $status = 0 ] && exit 1", "[ $status = 127 ] && exit 2");
      return steps
          .run(step -> true)
          .or(() -> steps.build(step -> true))
          .map(at -> new Failure(Kind.ACCEPTED, at, why.headline(), verdict, 0));
    }
    return why.line().stream()
        .boxed()
        .flatMap(line -> source.lines().skip(Math.max(0, line - 1)).limit(1))
        .findFirst()
        .flatMap(directive -> Patterns.scan(directive, steps.result().name()))
        .flatMap(
            check -> steps.build(step -> true).map(at -> wrongResult(at, why, SUCCEEDS, check)));
  }

  private static Failure wrongResult(int step, Explanation why, String... verdict) {
    return new Failure(Kind.WRONG_RESULT, step, why.summary(), List.of(verdict), 0);
  }

  private static String sameStatus(Steps steps, int step) {
    return steps.test().steps().get(step).exit() instanceof Exit.Status status
        ? "[ $status = " + status.code() + " ] || exit 2"
        : SUCCEEDS;
  }

  /** For {@code dg-exit}. A shell cannot tell a signal from the status that stands for it. */
  private static Optional<Failure> otherEnd(Steps steps, int step, Explanation why, String asked) {
    return steps.test().steps().get(step).exit() instanceof Exit.Status status
        ? Optional.of(
            wrongResult(
                step,
                why,
                asked + " && exit 0",
                "[ $status = " + status.code() + " ] || exit 2",
                "exit 1"))
        : Optional.empty();
  }

  private static Optional<Failure> ending(int step, Exit exit, Explanation why) {
    if (exit instanceof Exit.Lost) {
      return Optional.empty();
    }
    // That is the status of timeout(1).
    int code = exit instanceof Exit.Status status ? status.code() : 124;
    return Optional.of(
        wrongResult(
            step,
            why,
            "[ $status = " + code + " ] && exit 1",
            code == 0 ? "[ $status = 127 ] && exit 2" : SUCCEEDS));
  }

  private static Optional<Failure> said(Steps steps, Symptom symptom, String evidence) {
    List<String> marks = Secrets.cutFrom(symptom.marks());
    Predicate<Step> shows =
        step ->
            symptom.marks().stream().allMatch(SanitizerReports.uncoloured(step.output())::contains);
    Optional<Integer> found = symptom.isOfBuild() ? steps.build(shows) : steps.run(shows);
    if (found.isEmpty() || marks.isEmpty()) {
      return Optional.empty();
    }
    // The test may expect the same words on other lines.
    long expected =
        symptom.kind() == Symptom.Kind.MESSAGE
            ? count(steps.test().steps().get(found.get()).output(), marks.get(0))
                - count(evidence, marks.get(0))
            : 0;
    Stream<String> checks =
        marks.stream()
            .map(ShellWords::quote)
            .map(
                mark ->
                    expected > 0 && mark.equals(ShellWords.quote(marks.get(0)))
                        ? "[ \"$(grep -cF -e " + mark + " \"$log\")\" -gt " + expected + " ]"
                        : "grep -qF -e " + mark + " \"$log\"");
    boolean mayFail =
        symptom.isOfBuild()
            && (steps.test().name().contains("_neg")
                || steps.test().results().stream()
                    .anyMatch(one -> one.name().contains("(test for errors")));
    return Optional.of(
        new Failure(
            symptom.isOfBuild()
                ? Kind.BUILD_MESSAGE
                : symptom.kind() == Symptom.Kind.SANITIZER ? Kind.SANITIZER : Kind.RUN_MESSAGE,
            found.get(),
            String.join(" ", marks),
            List.of(
                checks.collect(Collectors.joining(" && ", "", " && exit 1")),
                mayFail ? "[ $status -le 1 ] || exit 2" : SUCCEEDS),
            symptom.isIn(steps.test().testCase().file()) ? symptom.line() : 0));
  }

  private static long count(String text, String mark) {
    return text.lines().filter(line -> line.contains(mark)).count();
  }

  private static Failure lost(int step, String title, String pattern, int line, String source) {
    String text = source.lines().skip(Math.max(0, line - 1)).findFirst().orElse("");
    // The line is known by its words where it can be, so that the file may be edited above it.
    String number =
        Stream.of(text.replaceFirst(".*?(?=dg-)", "").strip(), text.strip())
            .filter(words -> !words.isEmpty() && count(source, words) == 1)
            .findFirst()
            .map(
                words -> "$(grep -nF -e " + ShellWords.quote(words) + " \"$source\" | cut -d: -f1)")
            .orElse(Integer.toString(line));
    String said = line == 0 ? "cat \"$log\"" : "grep -F -e \"${source##*/}:$line:\" \"$log\"";
    Stream<String> verdict =
        Stream.of(
            "[ $status -le 1 ] || exit 2",
            line == 0 ? "" : "line=" + number,
            said + " | grep -Pq " + Patterns.forGrep(pattern) + " && exit 0",
            "grep -q 'fatal error' \"$log\" && exit 2",
            "exit 1");
    return new Failure(
        Kind.LOST_MESSAGE, step, title, verdict.filter(one -> !one.isEmpty()).toList(), line);
  }
}
