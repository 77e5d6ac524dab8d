package io.github.dgrun.internal.model;

import io.github.dgrun.internal.support.Lists;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * All that became of one test case.
 *
 * @param earlierFailures the unexpected results of tries before the one that gave {@code results}
 * @param keptFolder where its working folder is, if that was kept
 */
public record TestReport(
    TestCase testCase,
    List<Result> results,
    List<Step> steps,
    Duration elapsed,
    Origin origin,
    List<Result> earlierFailures,
    Optional<Path> keptFolder,
    List<Remark> remarks) {

  /** Where the results come from. */
  public enum Origin {
    THIS_RUN,
    REUSED
  }

  /** For a test that has no remarks. */
  public TestReport(
      TestCase testCase,
      List<Result> results,
      List<Step> steps,
      Duration elapsed,
      Origin origin,
      List<Result> earlierFailures,
      Optional<Path> keptFolder) {
    this(testCase, results, steps, elapsed, origin, earlierFailures, keptFolder, List.of());
  }

  /** The report of a single try. */
  public TestReport(TestCase testCase, List<Result> results, List<Step> steps, Duration elapsed) {
    this(testCase, results, steps, elapsed, Origin.THIS_RUN, List.of(), Optional.empty());
  }

  public static TestReport reused(TestCase testCase, List<Result> results) {
    return new TestReport(
        testCase, results, List.of(), Duration.ZERO, Origin.REUSED, List.of(), Optional.empty());
  }

  /** The test's path inside the suite. */
  public String name() {
    return testCase.name();
  }

  public Path file() {
    return testCase.file().path();
  }

  /** The name of its pass. */
  public String variation() {
    return testCase.pass().name();
  }

  public TestReport withResults(List<Result> others) {
    return new TestReport(
        testCase, others, steps, elapsed, origin, earlierFailures, keptFolder, remarks);
  }

  public TestReport withRemarks(List<Remark> others) {
    return new TestReport(
        testCase, results, steps, elapsed, origin, earlierFailures, keptFolder, others);
  }

  public TestReport withKeptFolder(Path folder) {
    return new TestReport(
        testCase, results, steps, elapsed, origin, earlierFailures, Optional.of(folder), remarks);
  }

  /** One report for two parts of a file. If only one has failed, it names that one's options. */
  public TestReport and(TestReport other) {
    return new TestReport(
        failed() == other.failed() ? testCase.wholeFile() : failed() ? testCase : other.testCase,
        Lists.concat(results, other.results),
        Lists.concat(steps, other.steps),
        elapsed.plus(other.elapsed),
        origin == other.origin ? origin : Origin.THIS_RUN,
        Lists.concat(earlierFailures, other.earlierFailures),
        keptFolder.or(other::keptFolder),
        Lists.concat(remarks, other.remarksAfter(results.size(), steps.size())));
  }

  private List<Remark> remarksAfter(int moreResults, int moreSteps) {
    return remarks.stream().map(remark -> remark.after(moreResults, moreSteps)).toList();
  }

  /** This report in place of an earlier try's, of which the time and the failures are kept. */
  public TestReport after(TestReport earlier) {
    boolean hadFailures = earlier.failed() || !earlier.earlierFailures.isEmpty();
    return new TestReport(
        testCase,
        results,
        hadFailures ? Lists.concat(earlier.steps, steps) : steps,
        elapsed.plus(earlier.elapsed),
        origin,
        Lists.concat(
            earlier.earlierFailures,
            earlier.results.stream().filter(Result::fails).toList(),
            earlierFailures),
        keptFolder.or(earlier::keptFolder),
        remarksAfter(0, hadFailures ? earlier.steps.size() : 0));
  }

  /** Whether it makes the run red. */
  public boolean failed() {
    return results.isEmpty() || results.stream().anyMatch(Result::fails);
  }

  /** Whether it has unexpected results, all of which are listed as known failures. */
  public boolean isKnownFailure() {
    return verdict().isUnexpected() && !failed();
  }

  /** Whether it failed, and then passed on a retry. */
  public boolean isFlaky() {
    return !earlierFailures.isEmpty() && !verdict().isUnexpected();
  }

  /** The worst of its results. A check that was tried and left open keeps it from passing. */
  public Verdict verdict() {
    List<Verdict> all = results.stream().map(Result::verdict).toList();
    // A driver tries a file with many sets of options, of which some seldom apply.
    boolean ranAtAll =
        !testCase.file().driver().isEmpty() && all.stream().anyMatch(Verdict::isAsExpected);
    List<Verdict> ofCases = byCase().values().stream().map(TestReport::verdict).toList();
    if (ofCases.stream().anyMatch(Verdict::isAsExpected)) {
      // A file has run if one of its cases has.
      return Verdict.worst(ofCases.stream().filter(one -> one != Verdict.UNSUPPORTED).toList());
    }
    Verdict worst =
        Verdict.worst(
            ranAtAll ? all.stream().filter(one -> one != Verdict.UNSUPPORTED).toList() : all);
    return worst.isAsExpected() && results.stream().anyMatch(TestReport::isUndecided)
        ? Verdict.UNTESTED
        : worst;
  }

  /** The report with the results of each case alone; empty unless it has several cases. */
  public Map<String, TestReport> byCase() {
    if (results.isEmpty() || testCase.caseOf(results.get(0)).isEmpty()) {
      return Map.of();
    }
    Map<String, List<Result>> divided =
        results.stream()
            .collect(
                Collectors.groupingBy(testCase::caseOf, LinkedHashMap::new, Collectors.toList()));
    Map<String, TestReport> reports = new LinkedHashMap<>();
    divided.forEach(
        (name, own) ->
            reports.put(
                name,
                new TestReport(
                    testCase.inCase(name),
                    own,
                    steps,
                    elapsed.dividedBy(divided.size()),
                    origin,
                    earlierFailures.stream()
                        .filter(result -> testCase.caseOf(result).equals(name))
                        .toList(),
                    keptFolder)));
    return reports.size() > 1 ? reports : Map.of();
  }

  private static boolean isUndecided(Result result) {
    return result.verdict() == Verdict.UNTESTED && result.reason() instanceof Reason.NotJudged;
  }
}
