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

/**
 * A result that is not the same in two runs. At least one of the verdicts is there.
 *
 * @param variation empty where each run has only one
 */
record Change(String variation, String name, Optional<Verdict> before, Optional<Verdict> after) {

  private record Key(String variation, String name) {}

  /** In the order shown. */
  enum Kind {
    NOW_FAILING("Now failing"),
    NOW_PASSING("Now passing"),
    NEW("New"),
    GONE("Gone"),
    NEWLY_UNSUPPORTED("Newly unsupported"),
    OTHER("Otherwise changed");

    final String heading;

    Kind(String heading) {
      this.heading = heading;
    }
  }

  Kind kind() {
    if (after.isEmpty()) {
      return Kind.GONE;
    } else if (isSkip(after.get())) {
      return before.filter(Change::isSkip).isPresent() ? Kind.OTHER : Kind.NEWLY_UNSUPPORTED;
    } else if (before.isEmpty()) {
      return Kind.NEW;
    } else if (holds(after.get())) {
      return holds(before.get()) ? Kind.OTHER : Kind.NOW_PASSING;
    }
    return holds(before.get()) || isSkip(before.get()) ? Kind.NOW_FAILING : Kind.OTHER;
  }

  /** Whether a check that held no longer does, or a result newly makes a run red. */
  boolean isRegression() {
    return (before.filter(Change::holds).isPresent() && after.filter(Change::holds).isEmpty())
        || (after.filter(Verdict::isUnexpected).isPresent()
            && before.filter(Verdict::isUnexpected).isEmpty());
  }

  /** Whether the check held, whatever was expected of it. */
  private static boolean holds(Verdict verdict) {
    return verdict == Verdict.PASS || verdict == Verdict.XPASS || verdict == Verdict.KPASS;
  }

  private static boolean isSkip(Verdict verdict) {
    return !verdict.isUnexpected() && !verdict.isAsExpected();
  }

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
