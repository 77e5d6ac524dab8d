package io.github.dgrun.internal.goal.cluster;

import io.github.dgrun.internal.goal.check.Split;
import io.github.dgrun.internal.support.CannotRunException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds out whether some shards are all of one run, and nothing else. */
final class ShardSet {
  private static final int MAX_NAMED = 20;

  private ShardSet() {}

  /** The shards in order. A missing, repeated, unfinished or mismatched one is refused. */
  static List<ShardResults> whole(List<ShardResults> shards) {
    for (ShardResults shard : shards) {
      if (shard.unfinished().isPresent()) {
        throw new CannotRunException(
            "the shard in " + shard.folder() + " is unfinished: " + shard.unfinished().get());
      }
    }
    ShardResults first = shards.get(0);
    Map<Integer, ShardResults> byIndex = new HashMap<>();
    for (ShardResults shard : shards) {
      requireSameRun(first, shard);
      ShardResults twin = byIndex.put(shard.shard().index(), shard);
      if (twin != null) {
        throw new CannotRunException(
            "shard %s is repeated: it is in %s and in %s"
                .formatted(shard.shard(), twin.folder(), shard.folder()));
      }
    }
    int count = first.shard().count();
    if (byIndex.size() < count) {
      String missing =
          IntStream.rangeClosed(1, count)
              .filter(index -> !byIndex.containsKey(index))
              .limit(MAX_NAMED)
              .mapToObj(index -> index + "/" + count)
              .collect(Collectors.joining(", "));
      throw new CannotRunException(
          "only %s of %s shards are given; missing: %s%s"
              .formatted(
                  byIndex.size(),
                  count,
                  missing,
                  count - byIndex.size() > MAX_NAMED ? ", ..." : ""));
    }
    Roll.call(shards);
    return shards.stream().sorted(Comparator.comparingInt(shard -> shard.shard().index())).toList();
  }

  private static void requireSameRun(ShardResults one, ShardResults other) {
    if (one.shard().count() != other.shard().count()) {
      throw mismatch(
          one, other, "the number of shards", one.shard().count(), other.shard().count());
    }
    SortedSet<String> facts = new TreeSet<>(one.whole().keySet());
    facts.addAll(other.whole().keySet());
    facts.removeIf(fact -> fact.startsWith(Split.DEAL));
    for (String fact : facts) {
      String ones = one.whole().getOrDefault(fact, "none");
      String others = other.whole().getOrDefault(fact, "none");
      if (!ones.equals(others)) {
        throw mismatch(one, other, fact.replaceFirst("^\\d+ ", ""), ones, others);
      }
    }
  }

  private static CannotRunException mismatch(
      ShardResults one, ShardResults other, String fact, Object ones, Object others) {
    return new CannotRunException(
        "the shards are not of one run: they differ in "
            + fact
            + ("\n  " + one.folder() + ": " + ones)
            + ("\n  " + other.folder() + ": " + others));
  }
}
