// If a comparison or a callback throws, a single update leaves the map as it was.

import io.github.dgrun.testlib.ExceptionSafety;
import io.github.dgrun.testlib.TrackedValue;
import io.github.dgrun.testlib.Tracker;
import java.util.TreeMap;

public class UpdateSafety {
  public static void main(String[] args) {
    ExceptionSafety<TreeMap<TrackedValue, String>> maps = ExceptionSafety.of(UpdateSafety::filled);

    maps.verifyStrong(TreeMap::toString, (map, t) -> map.put(t.value(4), "new"));
    maps.verifyStrong(TreeMap::toString, (map, t) -> map.remove(t.value(7)));
    maps.verifyStrong(
        TreeMap::toString,
        (map, t) ->
            map.computeIfAbsent(
                t.value(4),
                key -> {
                  t.checkpoint();
                  return "new";
                }));
  }

  static TreeMap<TrackedValue, String> filled(Tracker tracker) {
    TreeMap<TrackedValue, String> map = new TreeMap<>();
    tracker.values(1, 3, 5, 7, 9).forEach(key -> map.put(key, "old"));
    return map;
  }
}
