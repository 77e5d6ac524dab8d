package io.github.dgrun.internal.engine.selection;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.LeftOut;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.NothingSelectedException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/** The tests that failed, on any variation, in the run whose events it is given. */
public final class LastFailures implements Consumer<Event> {
  private final Set<String> names = new HashSet<>();
  private final Set<String> drivers = new HashSet<>();
  private boolean complete;

  @Override
  public void accept(Event event) {
    if (event instanceof Event.TestFinished finished && finished.report().failed()) {
      names.add(finished.report().name());
      drivers.add(finished.report().testCase().file().driver());
    } else if (event instanceof Event.RunFinished finished) {
      complete = finished.cutShort().isEmpty();
    }
  }

  /** Whether a test of this driver failed. */
  public boolean hasAnyOf(String driver) {
    return drivers.contains(driver);
  }

  public static NothingSelectedException noneSelected() {
    return new NothingSelectedException(
        "no test is selected: none of these tests failed in the last run");
  }

  List<TestFile> among(List<TestFile> tests, Consumer<Event> account) {
    List<TestFile> failed = tests.stream().filter(test -> names.contains(test.name())).toList();
    List<TestFile> others = tests.stream().filter(test -> !names.contains(test.name())).toList();
    if (!complete) {
      account.accept(
          Event.info("The last run was incomplete; the tests that it did not reach are left out."));
    }
    if (failed.isEmpty()) {
      throw noneSelected();
    } else if (!others.isEmpty()) {
      account.accept(
          new Event.Omitted(LeftOut.tests("test", "no failure in the last run", others)));
    }
    Set<String> gone = new TreeSet<>(names);
    failed.forEach(test -> gone.remove(test.name()));
    if (!gone.isEmpty()) {
      account.accept(
          new Event.Omitted(
              new LeftOut(
                  "failed test", "not selected now, or gone", List.copyOf(gone), List.of())));
    }
    return failed;
  }
}
