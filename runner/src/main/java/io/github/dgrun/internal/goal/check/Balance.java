package io.github.dgrun.internal.goal.check;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.report.ResultsFile;
import io.github.dgrun.internal.report.ResultsReader;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;

/** Deals tests out to shards: the longest first, each to the shard that has least so far. */
final class Balance {
  private record Load(long millis, int shard) {}

  private Balance() {}

  /** The milliseconds that each test took, in all variations together. */
  static Map<String, Long> timings(Path results) {
    Map<String, Long> millis = new HashMap<>();
    ResultsReader.read(
        ResultsFile.at(results),
        event -> {
          if (event instanceof Event.TestFinished test) {
            millis.merge(test.report().name(), test.report().elapsed().toMillis(), Long::sum);
          }
        });
    return millis;
  }

  /** Each test's shard. A test without a timing counts as an average one. */
  static SortedMap<String, Integer> assign(
      List<String> tests, Map<String, Long> timings, int count) {
    LongStream known =
        tests.stream()
            .filter(timings::containsKey)
            .mapToLong(test -> timings.getOrDefault(test, 0L));
    long average = Math.round(known.average().orElse(1));
    ToLongFunction<String> cost = test -> Math.max(1, timings.getOrDefault(test, average));
    Queue<Load> loads =
        new PriorityQueue<>(Comparator.comparingLong(Load::millis).thenComparingInt(Load::shard));
    for (int shard = 1; shard <= count; shard++) {
      loads.add(new Load(0, shard));
    }
    List<String> longestFirst =
        tests.stream()
            .sorted(Comparator.comparingLong(cost).reversed().thenComparing(test -> test))
            .toList();
    SortedMap<String, Integer> shards = new TreeMap<>();
    for (String test : longestFirst) {
      Load least = loads.remove();
      shards.put(test, least.shard());
      loads.add(new Load(least.millis() + cost.applyAsLong(test), least.shard()));
    }
    return shards;
  }
}
