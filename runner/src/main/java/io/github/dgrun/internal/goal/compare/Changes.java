package io.github.dgrun.internal.goal.compare;

import io.github.dgrun.internal.model.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Pairs the results of two runs by variation and name. */
final class Changes {
  private record Key(String variation, String name) {}

  private Changes() {}

  /** The changes, sorted. Two runs of one variation each are compared whatever those are called. */
  static List<Change> between(SumFile before, SumFile after) {
    boolean single = before.variations().size() <= 1 && after.variations().size() <= 1;
    // Several results can share a name, so each verdict is counted: down before, and up after.
    Map<Key, Map<Verdict, Integer>> balances =
        new TreeMap<>(Comparator.comparing(Key::variation).thenComparing(Key::name));
    List<SumFile> runs = List.of(before, after);
    for (int side = 0; side < runs.size(); side++) {
      for (SumFile.Line line : runs.get(side).lines()) {
        balances
            .computeIfAbsent(
                new Key(single ? "" : line.variation(), line.name()),
                key -> new EnumMap<>(Verdict.class))
            .merge(line.verdict(), side == 0 ? -1 : 1, Integer::sum);
      }
    }
    List<Change> changes = new ArrayList<>();
    balances.forEach((key, balance) -> pair(key, balance, changes));
    return changes;
  }

  private static void pair(Key key, Map<Verdict, Integer> balance, List<Change> changes) {
    List<Verdict> lost = new ArrayList<>();
    List<Verdict> gained = new ArrayList<>();
    balance.forEach(
        (verdict, count) ->
            (count < 0 ? lost : gained).addAll(Collections.nCopies(Math.abs(count), verdict)));
    for (int index = 0; index < Math.max(lost.size(), gained.size()); index++) {
      changes.add(new Change(key.variation(), key.name(), at(lost, index), at(gained, index)));
    }
  }

  private static Optional<Verdict> at(List<Verdict> verdicts, int index) {
    return index < verdicts.size() ? Optional.of(verdicts.get(index)) : Optional.empty();
  }
}
