package io.github.dgrun.internal.goal.cluster;

import io.github.dgrun.internal.goal.check.Shard;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.report.ResultsReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * What a shard's {@code results.jsonl} says of its run, without the tests.
 *
 * @param shard 1/1 for a run that was not split
 * @param whole the facts on which all shards of a run agree
 * @param unfinished why the shard lacks results, if it does
 */
record ShardResults(
    Path file,
    Event.RunStarted run,
    Shard shard,
    List<Event.VariationStarted> variations,
    SortedMap<String, String> whole,
    Optional<String> unfinished) {

  static ShardResults read(Path file) {
    Shard shard = new Shard(1, 1);
    List<Event.VariationStarted> variations = new ArrayList<>();
    SortedMap<String, String> whole = new TreeMap<>();
    Optional<String> unfinished = Optional.of("it was killed, or is still running");
    try (ResultsReader reader = new ResultsReader(file)) {
      for (var entry = reader.next(); entry.isPresent(); entry = reader.next()) {
        Event event = entry.get().event();
        if (event instanceof Event.Sharded part) {
          shard = new Shard(part.index(), part.count());
          whole.putAll(part.whole());
        } else if (event instanceof Event.VariationStarted started) {
          variations.add(started);
          whole.put("9 the target of " + started.name(), started.triplet());
        } else if (event instanceof Event.RunFinished finished) {
          unfinished = finished.cutShort();
        }
      }
      whole.put("0 the profile", reader.run().name());
      whole.put("0 the variations", String.join(", ", reader.run().variations()));
      return new ShardResults(file, reader.run(), shard, variations, whole, unfinished);
    }
  }

  Path folder() {
    return file.resolveSibling("");
  }
}
