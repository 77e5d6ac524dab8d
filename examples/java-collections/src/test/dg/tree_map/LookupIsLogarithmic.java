// Keys that arrive in order still give a tree of at most 2 log2(n + 1) levels.

import static io.github.dgrun.testlib.Verify.verify;

import io.github.dgrun.testlib.Event;
import io.github.dgrun.testlib.TrackedValue;
import io.github.dgrun.testlib.Tracker;
import java.util.TreeMap;

public class LookupIsLogarithmic {
  public static void main(String[] args) {
    Tracker tracker = new Tracker();
    TreeMap<TrackedValue, Integer> map = new TreeMap<>();
    for (int i = 0; i < 1023; i++) {
      map.put(tracker.value(i), i);
    }
    for (int i = 0; i < 1023; i++) {
      tracker.reset();
      verify(map.get(tracker.value(i)) == i);
      verify(tracker.count(Event.COMPARE) <= 20, tracker.count(Event.COMPARE));
      verify(tracker.count(Event.HASH) + tracker.count(Event.EQUALS) == 0);
    }
  }
}
