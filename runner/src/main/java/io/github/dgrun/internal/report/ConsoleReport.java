package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Text;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Progress, each failure as it comes, and the totals. */
public final class ConsoleReport implements Consumer<Event> {
  private static final int MAX_RECAP = 30;

  /** A test's output must not move the cursor or recolour the terminal. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t]]");

  private final Event.RunStarted run;
  private final Frontend frontend;
  private final Screen screen;
  private final long start = System.nanoTime();
  private final Map<String, Verdict> failed = new TreeMap<>();
  private final Causes causes = new Causes();
  private final Map<String, Causes.Group> groups = new HashMap<>();
  private final Set<Event.Notice> leftOut = new LinkedHashSet<>();
  private final CompilerTable compilers;
  private Progress progress;

  ConsoleReport(Event.RunStarted run, Frontend frontend) {
    this.run = run;
    this.frontend = frontend;
    screen = frontend.screen();
    compilers = new CompilerTable(run.variations());
    progress = new Progress(frontend, 0);
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.VariationStarted started) {
      progress = new Progress(frontend, started.tests());
      String tests = Text.count(started.tests(), "test") + " of " + Disk.shortPath(run.suite());
      screen.info("Running " + tests + " on " + started.name() + " (" + started.triplet() + ")");
    } else if (event instanceof Event.TestFinished finished) {
      show(finished.report());
    } else if (event instanceof Event.Advanced advanced) {
      progress.advance(advanced);
    } else if (event instanceof Event.Prepared prepared && frontend.verbosity() >= 2) {
      print(Wording.step(prepared.step()), screen::info);
    } else if (event instanceof Event.Notice) {
      frontend.notices().accept(event);
    } else if (event instanceof Event.Omitted omitted) {
      leftOut.add(omitted.asNotice());
    } else if (event instanceof Event.RunFinished finished) {
      screen.status("");
      showTotals(finished.totals());
      return;
    }
    progress.show();
  }

  private void show(TestReport report) {
    progress.add(report);
    if (frontend.verbosity() >= 2) {
      report.steps().forEach(step -> print(Wording.step(step), screen::info));
    }
    if (frontend.verbosity() >= 1) {
      report.results().forEach(result -> print(result.line(), screen::info));
    }
    String title = report.name() + (run.variations().size() > 1 ? " on " + report.variation() : "");
    if (report.isFlaky()) {
      String why =
          report.earlierFailures().stream()
              .map(result -> Wording.explain(result).headline())
              .distinct()
              .limit(MAX_RECAP)
              .collect(Collectors.joining("\n  and "));
      print("FLAKY  " + title + ": passed on a retry, after " + why, screen::warning);
    }
    report.keptFolder().ifPresent(folder -> print("Kept " + Disk.shortPath(folder), screen::info));
    if (!compilers.add(report) && report.failed()) {
      failed.put(title, report.verdict());
    }
    if (report.failed()) {
      showFailure(report, title);
    }
  }

  private void showFailure(TestReport report, String title) {
    Optional<Causes.Group> group =
        causes.add(report, title, frontend.source().apply(report), frontend.rerun().apply(report));
    group.ifPresent(own -> groups.put(title, own));
    if (frontend.verbosity() >= 1 || group.filter(own -> own.count() > Causes.SHOWN).isEmpty()) {
      print(String.join("\n", FailureText.lines(report, title, frontend)), screen::error);
      screen.info("");
    }
  }

  private void showCause(Causes.Group group) {
    print(group.count() + " tests fail for one cause: " + group.title(), screen::error);
    group
        .smallest()
        .forEach(test -> print("  " + test.verdict() + "  " + test.title(), screen::error));
    if (group.count() > Causes.SHOWN) {
      screen.error("  and " + (group.count() - Causes.SHOWN) + " more");
    }
    print("  the smallest:  " + group.smallest().get(0).again(), screen::error);
  }

  private void showTotals(Totals totals) {
    List<Causes.Group> shown = causes.shared().stream().limit(MAX_RECAP).toList();
    shown.forEach(this::showCause);
    failed
        .keySet()
        .removeIf(title -> groups.containsKey(title) && shown.contains(groups.get(title)));
    failed.entrySet().stream()
        .limit(MAX_RECAP)
        .forEach(test -> print(test.getValue() + "  " + test.getKey(), screen::error));
    if (failed.size() > MAX_RECAP) {
      screen.error("and " + (failed.size() - MAX_RECAP) + " more");
    }
    compilers
        .lines()
        .forEach(line -> print(line, totals.failedTests() > 0 ? screen::error : screen::info));
    leftOut.forEach(frontend.notices());
    if (!totals.skips().isEmpty()) {
      screen.info("Skipped:");
      totals.skips().entrySet().stream()
          .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
          .map(skip -> String.format(Locale.ROOT, "%7d  %s", skip.getValue(), skip.getKey()))
          .forEach(line -> print(line, screen::info));
    }
    String counts =
        totals.results().entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey())
            .collect(Collectors.joining(", "));
    screen.info(
        Text.count(totals.tests(), "test")
            + " in "
            + Wording.duration(Duration.ofNanos(System.nanoTime() - start))
            + (counts.isEmpty() ? "" : ": " + counts));
    if (totals.knownFailures() > 0) {
      screen.info("Known failures: " + Text.count(totals.knownFailures(), "test"));
    }
    if (totals.flakyTests() > 0) {
      screen.warning("Flaky: " + Text.count(totals.flakyTests(), "test"));
    }
    screen.info("Reports are in " + Disk.shortPath(run.output()));
  }

  private static void print(String text, Consumer<String> sink) {
    text.lines().forEach(line -> sink.accept(printable(line)));
  }

  public static String printable(String line) {
    return CONTROL.matcher(line).replaceAll("\uFFFD");
  }
}
