package io.github.dgrun.internal.abi.elf;

import io.github.dgrun.internal.abi.finding.AbiFinding;
import io.github.dgrun.internal.abi.finding.ChangeRule;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * An enum that gained values just before the one that counts them, while no other moved.
 *
 * @param counter the name of that last enumerator
 */
record GrownEnum(String name, String counter, long before, long after) {
  /** Only its name tells a count from a value with a meaning, which must not move. */
  private static final Set<String> COUNTS = Set.of("count", "num", "nr", "sentinel", "max", "last");

  /** Beside these, "max" and "last" are likely to be values like any other. */
  private static final Set<String> OPPOSITES = Set.of("min", "first");

  static Optional<GrownEnum> of(String name, DebugEntry old, DebugEntry now) {
    List<DebugEntry> was = old.children;
    List<DebugEntry> is = now.children;
    if (old.tag != DebugEntry.Tag.ENUM
        || old.size != now.size
        || was.size() < 2
        || is.size() <= was.size()) {
      return Optional.empty();
    }
    for (int i = 0; i < was.size() - 1; i++) {
      DebugEntry kept = was.get(i);
      if (!kept.name.equals(is.get(i).name)
          || !kept.value.equals(is.get(i).value)
          || !Collections.disjoint(words(kept), OPPOSITES)) {
        return Optional.empty();
      }
    }
    DebugEntry oldLast = was.get(was.size() - 1);
    DebugEntry newLast = is.get(is.size() - 1);
    long before = oldLast.value.orElse(0);
    long after = newLast.value.orElse(0);
    return oldLast.name.equals(newLast.name) && after > before && isCount(was) && isCount(is)
        ? Optional.of(new GrownEnum(name, oldLast.name, before, after))
        : Optional.empty();
  }

  /** The last is named like a count, and is the value before it or the next. */
  private static boolean isCount(List<DebugEntry> all) {
    DebugEntry last = all.get(all.size() - 1);
    long step = last.value.orElse(0) - all.get(all.size() - 2).value.orElse(0);
    // A word that all have, as in NUM_ONE and NUM_TWO, says nothing.
    return (step == 0 || step == 1)
        && words(last).stream()
            .anyMatch(word -> COUNTS.contains(word) && !words(all.get(0)).contains(word));
  }

  private static List<String> words(DebugEntry enumerator) {
    return List.of(
        enumerator.name.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT).split("_"));
  }

  AbiFinding finding() {
    return AbiFinding.of(
        ChangeRule.ENUM_COUNT_GREW,
        name + "::" + counter,
        Long.toString(before),
        Long.toString(after));
  }
}
