package io.github.dgrun.internal.model;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;

/** Counts of tests and results. Not for use by several threads. */
public final class Totals {
  private final Map<Verdict, Integer> results = new EnumMap<>(Verdict.class);
  private final Map<String, Integer> skips = new TreeMap<>();
  private boolean ofShard;
  private int tests;
  private int failedTests;
  private int passedTests;

  private int knownFailures;
  private int flakyTests;

  /** Says that these are the totals of a part of a run. */
  public void markAsShard() {
    ofShard = true;
  }

  public boolean isOfShard() {
    return ofShard;
  }

  public void add(TestReport report) {
    tests++;
    failedTests += report.failed() ? 1 : 0;
    knownFailures += report.isKnownFailure() ? 1 : 0;
    flakyTests += report.isFlaky() ? 1 : 0;
    passedTests += report.verdict().isAsExpected() ? 1 : 0;
    for (Result result : report.results()) {
      if (result.isLine()) {
        results.merge(result.verdict(), 1, Integer::sum);
      }
      if (result.reason() instanceof Reason.Skipped skipped) {
        skips.merge(skipped.why(), 1, Integer::sum);
      }
    }
  }

  /** The number of results of each verdict that occurred. */
  public Map<Verdict, Integer> results() {
    return Collections.unmodifiableMap(results);
  }

  /** The number of skips for each reason. */
  public Map<String, Integer> skips() {
    return Collections.unmodifiableMap(skips);
  }

  public int tests() {
    return tests;
  }

  /** The tests whose unexpected results are all listed. They count as neither failed nor passed. */
  public int knownFailures() {
    return knownFailures;
  }

  /** The tests that passed only on a retry. They count as passed too. */
  public int flakyTests() {
    return flakyTests;
  }

  public int failedTests() {
    return failedTests;
  }

  public int passedTests() {
    return passedTests;
  }
}
