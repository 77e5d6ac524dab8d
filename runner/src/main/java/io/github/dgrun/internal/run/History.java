package io.github.dgrun.internal.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.dgrun.internal.cache.Cache;
import io.github.dgrun.internal.cache.Inputs;
import io.github.dgrun.internal.plan.TestPlan;
import io.github.dgrun.internal.result.TestReport;
import io.github.dgrun.internal.result.Verdict;
import io.github.dgrun.internal.toolchain.ToolchainContext;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** How each test of a variation fared when it last ran, which decides the order of the next run. */
final class History {
  private record Past(long millis, Verdict verdict) {
    /** Of two runs of one test, as at two standards. */
    Past worse(Past other) {
      return new Past(
          Math.max(millis, other.millis), Verdict.worst(List.of(verdict, other.verdict)));
    }
  }

  private static final Past UNKNOWN = new Past(0, Verdict.PASS);

  private final Cache cache;
  private final String key;
  private final Map<String, Past> tests = new ConcurrentHashMap<>();
  private final Set<String> seen = ConcurrentHashMap.newKeySet();

  private final Set<String> failedNow = ConcurrentHashMap.newKeySet();

  History(ToolchainContext context) {
    cache = context.cache();
    key = "history " + context.suite() + " " + context.variation().name();
    for (String line : cache.find(key).map(Cache.Entry::text).orElse("").lines().toList()) {
      String[] fields = line.split(" ", 3);
      if (fields.length == 3) {
        tests.put(fields[2], new Past(Long.parseLong(fields[0]), Verdict.valueOf(fields[1])));
      }
    }
  }

  boolean failed(TestPlan plan) {
    return past(plan).verdict().isUnexpected();
  }

  boolean failedInThisRun(TestPlan plan) {
    return failedNow.contains(plan.test().name());
  }

  /** The longest first, so that none starts when the other workers are running out of work. */
  Comparator<TestPlan> longestFirst() {
    // With no past to go by, a raised time limit is the only hint.
    return Comparator.<TestPlan>comparingLong(plan -> past(plan).millis())
        .thenComparing(TestPlan::timeout)
        .reversed();
  }

  private Past past(TestPlan plan) {
    return tests.getOrDefault(plan.test().name(), UNKNOWN);
  }

  void add(TestReport report) {
    if (report.verdict().isUnexpected()) {
      failedNow.add(report.name());
    }
    if (report.origin() == TestReport.Origin.THIS_RUN && report.name().lines().count() == 1) {
      Past now = new Past(report.elapsed().toMillis(), report.verdict());
      tests.compute(
          report.name(), (name, past) -> seen.add(name) || past == null ? now : past.worse(now));
    }
  }

  void save() {
    StringBuilder text = new StringBuilder();
    tests.forEach(
        (name, past) -> text.append(past.millis() + " " + past.verdict() + " " + name + "\n"));
    cache.put(key, Inputs.NONE, text.toString().getBytes(UTF_8));
  }
}
