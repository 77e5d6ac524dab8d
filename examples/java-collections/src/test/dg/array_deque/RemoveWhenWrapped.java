// A search that throws leaves the deque alone, also where it wraps around the end of its array.

import static io.github.dgrun.testlib.Verify.verify;

import io.github.dgrun.testlib.ExceptionSafety;
import io.github.dgrun.testlib.TrackedValue;
import io.github.dgrun.testlib.Tracker;
import io.github.dgrun.testlib.Views;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

public class RemoveWhenWrapped {
  public static void main(String[] args) {
    int points =
        ExceptionSafety.of(RemoveWhenWrapped::wrapped)
            .verifyStrong(List::copyOf, (deque, t) -> deque.removeLastOccurrence(t.value(1)));
    verify(points == 4, points);
  }

  static Deque<TrackedValue> wrapped(Tracker tracker) {
    Deque<TrackedValue> deque = new ArrayDeque<>(Views.forward(tracker.values(3, 4)));
    deque.addFirst(tracker.value(2));
    deque.addFirst(tracker.value(1));
    return deque;
  }
}
