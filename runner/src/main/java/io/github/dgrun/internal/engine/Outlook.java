package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestPart;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToLongFunction;

/** How much of a pass's work is done, by this process or others, going by the last run's times. */
final class Outlook {
  /** The history changes as tests finish, so their times are taken at the start. */
  private final IdentityHashMap<TestPart, Long> toDo = new IdentityHashMap<>();

  private final Set<TestCase> ofOthers = new HashSet<>();
  private double allMillis;
  private long doneMillis;

  /** A test that has never been timed counts as one of the mean length. */
  synchronized void expect(List<? extends TestPart> parts, History history) {
    ToLongFunction<TestPart> last = part -> history.millis(part.testCase());
    long usual =
        (long) parts.stream().mapToLong(last).filter(millis -> millis > 0).average().orElse(1);
    for (TestPart part : parts) {
      long millis = last.applyAsLong(part) > 0 ? last.applyAsLong(part) : usual;
      toDo.put(part, millis);
      allMillis += (double) millis;
    }
  }

  /** For a part that has had its last try. */
  synchronized Event finish(TestPart part) {
    doneMillis += Objects.requireNonNullElse(toDo.remove(part), 0L);
    return new Event.Advanced((double) doneMillis / Math.max(1, allMillis), ofOthers.size());
  }

  /** For one that another process has taken. */
  synchronized Event cede(TestPart part) {
    ofOthers.add(part.testCase().wholeFile());
    return finish(part);
  }
}
