package io.github.dgrun.internal.loop;

import io.github.dgrun.internal.base.Lists;
import io.github.dgrun.internal.result.Result;
import io.github.dgrun.internal.result.Step;
import io.github.dgrun.internal.result.TestReport;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** One test's tries: retries until it passes, and repeats until it fails. */
final class Tries {
  private final LoopSettings settings;
  private final Supplier<TestReport> once;
  private final List<Result> earlierFailures = new ArrayList<>();
  private final List<Step> earlierSteps = new ArrayList<>();
  private Duration elapsed = Duration.ZERO;
  private Optional<Path> keptFolder = Optional.empty();
  private int runs;

  Tries(LoopSettings settings, Supplier<TestReport> once) {
    this.settings = settings;
    this.once = once;
  }

  /** The report of the try that decides, with the failures and commands of those that failed. */
  TestReport run() {
    TestReport report = retried();
    for (runs = 1; runs < settings.repeat() && report.verdict().isAsExpected(); runs++) {
      report = retried();
    }
    return new TestReport(
        report.variation(),
        report.name(),
        report.file(),
        report.results(),
        Lists.concat(earlierSteps, report.steps()),
        elapsed,
        report.origin(),
        List.copyOf(earlierFailures),
        keptFolder);
  }

  /** How many of the repeats were made. */
  int runs() {
    return runs;
  }

  private TestReport retried() {
    TestReport report = counted(once.get());
    for (int retry = 0; retry < settings.retries() && report.failed(); retry++) {
      TestReport next = counted(once.get());
      // Only a pass makes up for a failure: a skip or a known failure does not.
      if (next.failed() || next.verdict().isAsExpected()) {
        report.results().stream().filter(Result::fails).forEach(earlierFailures::add);
        earlierSteps.addAll(report.steps());
        report = next;
      }
    }
    return report;
  }

  private TestReport counted(TestReport report) {
    elapsed = elapsed.plus(report.elapsed());
    keptFolder = report.keptFolder().isPresent() ? report.keptFolder() : keptFolder;
    return report;
  }
}
