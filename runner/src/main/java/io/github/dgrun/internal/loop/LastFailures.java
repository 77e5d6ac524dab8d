package io.github.dgrun.internal.loop;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.base.Text;
import io.github.dgrun.internal.report.ResultsReader;
import io.github.dgrun.internal.result.Event;
import io.github.dgrun.internal.suite.TestFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** The tests that failed, on any variation, in the run whose results are in the output folder. */
public final class LastFailures {
  private final Set<String> names = new HashSet<>();
  private boolean complete;

  private LastFailures() {}

  /** Those of the tests that failed. To select none is an error, since nothing would be tested. */
  public static List<TestFile> among(List<TestFile> tests, Path output, Consumer<String> leftOut) {
    Path file = output.resolve("results.jsonl");
    if (!Files.exists(file)) {
      throw new CannotRunException("there is no earlier run to take failures from: no " + file);
    }
    LastFailures last = new LastFailures();
    ResultsReader.read(file, last::accept);
    List<TestFile> failed =
        tests.stream().filter(test -> last.names.contains(test.name())).toList();
    if (!last.complete) {
      leftOut.accept("The last run was incomplete; the tests that it did not reach are left out.");
    }
    if (failed.isEmpty()) {
      throw new CannotRunException(
          "no test is selected: none of these tests failed in the last run");
    }
    leftOut.accept(
        "Left out: "
            + Text.count(tests.size() - failed.size(), "test")
            + " (no failure in the last run).");
    if (failed.size() < last.names.size()) {
      leftOut.accept(
          "Left out: "
              + Text.count(last.names.size() - failed.size(), "failed test")
              + " (not selected now, or gone).");
    }
    return failed;
  }

  private void accept(Event event) {
    if (event instanceof Event.TestFinished finished && finished.report().failed()) {
      names.add(finished.report().name());
    } else if (event instanceof Event.RunFinished finished) {
      complete = finished.cutShort().isEmpty();
    }
  }
}
