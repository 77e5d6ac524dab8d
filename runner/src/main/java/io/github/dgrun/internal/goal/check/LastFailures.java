package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.report.ReportFiles;
import io.github.dgrun.internal.report.ResultsReader;
import io.github.dgrun.internal.support.NothingSelectedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The tests that failed, on any variation, in the run whose results are in the output folder. */
public final class LastFailures {
  private final Set<String> names = new HashSet<>();
  private final Set<String> drivers = new HashSet<>();
  private boolean complete;

  private LastFailures() {}

  /** Reads the results, so it must come before the reports are opened. */
  public static LastFailures in(Path output) {
    Path file = ReportFiles.lastResults(output);
    if (!Files.exists(file)) {
      throw new NothingSelectedException(
          "there is no earlier run to take failures from: no " + file);
    }
    LastFailures last = new LastFailures();
    ResultsReader.read(file, last::accept);
    return last;
  }

  /** Those of the tests that failed. To select none is an error, since nothing would be tested. */
  public static List<TestFile> among(List<TestFile> tests, Path output, Consumer<Event> events) {
    LastFailures last = in(output);
    Map<Boolean, List<TestFile>> byFailure =
        tests.stream().collect(Collectors.partitioningBy(test -> last.names.contains(test.name())));
    List<TestFile> failed = byFailure.getOrDefault(true, List.of());
    if (!last.complete) {
      events.accept(
          Event.info("The last run was incomplete; the tests that it did not reach are left out."));
    }
    if (failed.isEmpty()) {
      throw new NothingSelectedException(
          "no test is selected: none of these tests failed in the last run");
    }
    if (failed.size() < tests.size()) {
      events.accept(
          new Event.Omitted(
              LeftOut.tests(
                  "test", "no failure in the last run", byFailure.getOrDefault(false, List.of()))));
    }
    failed.forEach(test -> last.names.remove(test.name()));
    if (!last.names.isEmpty()) {
      events.accept(
          new Event.Omitted(
              new LeftOut(
                  "failed test",
                  "not selected now, or gone",
                  last.names.stream().sorted().toList(),
                  List.of())));
    }
    return failed;
  }

  boolean has(String name) {
    return names.contains(name);
  }

  /** Whether a test of this driver failed. */
  boolean hasAnyOf(String driver) {
    return drivers.contains(driver);
  }

  private void accept(Event event) {
    if (event instanceof Event.TestFinished finished && finished.report().failed()) {
      names.add(finished.report().name());
      drivers.add(finished.report().testCase().file().driver());
    } else if (event instanceof Event.RunFinished finished) {
      complete = finished.cutShort().isEmpty();
    }
  }
}
