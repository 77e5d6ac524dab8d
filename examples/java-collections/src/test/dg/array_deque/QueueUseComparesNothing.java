// Adding and polling never look at an element, even when the deque grows.

import static io.github.dgrun.testlib.Verify.verify;

import io.github.dgrun.testlib.Event;
import io.github.dgrun.testlib.TrackedValue;
import io.github.dgrun.testlib.Tracker;
import java.util.ArrayDeque;
import java.util.Deque;

public class QueueUseComparesNothing {
  public static void main(String[] args) {
    Tracker tracker = new Tracker();
    Deque<TrackedValue> deque = new ArrayDeque<>(1);
    for (int i = 0; i < 100; i++) {
      deque.addFirst(tracker.value(i));
    }
    for (int i = 0; i < 100; i++) {
      verify(deque.pollLast().get() == i);
    }
    for (Event event : Event.values()) {
      verify(tracker.count(event) == 0, event);
    }
  }
}
