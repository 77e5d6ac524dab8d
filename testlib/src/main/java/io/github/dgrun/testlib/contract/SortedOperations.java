package io.github.dgrun.testlib.contract;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The searches and the ends of sorted and navigable sets and maps, and of their views. */
final class SortedOperations {
  private SortedOperations() {}

  static List<Operation> ofSet(Refinement level) {
    List<Operation> sorted =
        List.of(
            Operation.reads("first", onSorted("first()", (side, key) -> side.first())),
            Operation.reads("last", onSorted("last()", (side, key) -> side.last())),
            Operation.reads(
                "comparator",
                onSorted(
                    "comparator() /* on the first element and %s */",
                    (side, key) ->
                        side.isEmpty() ? 0 : order(side.comparator(), side.first(), key))));
    return level == Refinement.SORTED
        ? sorted
        : Kind.join(
            sorted,
            List.of(
                search("lower", NavigableSet::lower),
                search("floor", NavigableSet::floor),
                search("ceiling", NavigableSet::ceiling),
                search("higher", NavigableSet::higher),
                Operation.changesOne(
                        "pollFirst", onNavigable("pollFirst()", (side, key) -> side.pollFirst()))
                    .optionalAs("remove"),
                Operation.changesOne(
                        "pollLast", onNavigable("pollLast()", (side, key) -> side.pollLast()))
                    .optionalAs("remove")));
  }

  static List<Operation> ofMap(Refinement level) {
    List<Operation> sorted =
        List.of(
            Operation.reads(
                "firstKey",
                SortedOperations.<SortedMap<Object, Object>>onMap(
                    SortedMap.class, "firstKey()", (side, key) -> side.firstKey())),
            Operation.reads(
                "lastKey",
                SortedOperations.<SortedMap<Object, Object>>onMap(
                    SortedMap.class, "lastKey()", (side, key) -> side.lastKey())),
            Operation.reads(
                "comparator",
                SortedOperations.<SortedMap<Object, Object>>onMap(
                    SortedMap.class,
                    "comparator() /* on the first key and %s */",
                    (side, key) ->
                        side.isEmpty() ? 0 : order(side.comparator(), side.firstKey(), key))));
    return level == Refinement.SORTED
        ? sorted
        : Kind.join(
            sorted,
            List.of(
                lookUp("lowerKey(%s)", NavigableMap::lowerKey),
                lookUp("floorKey(%s)", NavigableMap::floorKey),
                lookUp("ceilingKey(%s)", NavigableMap::ceilingKey),
                lookUp("higherKey(%s)", NavigableMap::higherKey),
                lookUp("lowerEntry(%s)", NavigableMap::lowerEntry),
                lookUp("floorEntry(%s)", NavigableMap::floorEntry),
                lookUp("ceilingEntry(%s)", NavigableMap::ceilingEntry),
                lookUp("higherEntry(%s)", NavigableMap::higherEntry),
                lookUp("firstEntry()", (side, key) -> side.firstEntry()),
                lookUp("lastEntry()", (side, key) -> side.lastEntry()),
                poll("pollFirstEntry", NavigableMap::pollFirstEntry),
                poll("pollLastEntry", NavigableMap::pollLastEntry)));
  }

  /** Comparators need not be equal objects, so one is known by what it says. */
  @SuppressWarnings("unchecked") // Without a comparator the keys are comparable.
  private static int order(@Nullable Comparator<Object> comparator, Object one, Object other) {
    return Integer.signum(
        comparator == null
            ? ((Comparable<Object>) one).compareTo(other)
            : comparator.compare(one, other));
  }

  private static Operation search(
      String name, BiFunction<NavigableSet<Object>, Object, Object> call) {
    return Operation.reads(name, onNavigable(name + "(%s)", call));
  }

  private static Operation lookUp(
      String text, BiFunction<NavigableMap<Object, Object>, Object, Object> call) {
    return Operation.reads(
        text.substring(0, text.indexOf('(')), onMap(NavigableMap.class, text, call));
  }

  private static Operation poll(String name, Function<NavigableMap<Object, Object>, Object> call) {
    return Operation.changesOne(
            name,
            SortedOperations.<NavigableMap<Object, Object>>onMap(
                NavigableMap.class, name + "()", (side, key) -> call.apply(side)))
        .optionalAs("remove");
  }

  private static BiConsumer<Trial, Choices> onSorted(
      String text, BiFunction<SortedSet<Object>, Object, Object> call) {
    return (trial, choices) ->
        call(trial, trial.variables.collection(choices), SortedSet.class, text, call, choices);
  }

  private static BiConsumer<Trial, Choices> onNavigable(
      String text, BiFunction<NavigableSet<Object>, Object, Object> call) {
    return (trial, choices) ->
        call(trial, trial.variables.collection(choices), NavigableSet.class, text, call, choices);
  }

  private static <T> BiConsumer<Trial, Choices> onMap(
      Class<? super T> type, String text, BiFunction<T, Object, Object> call) {
    return (trial, choices) -> call(trial, trial.variables.map(choices), type, text, call, choices);
  }

  private static <T> void call(
      Trial trial,
      Twin<?> twin,
      Class<? super T> type,
      String text,
      BiFunction<T, Object, Object> call,
      Choices choices) {
    if (twin.isDeclaredAs(type)) {
      Object key = trial.elements.element(choices);
      trial.call(twin.<T>as(type), side -> Contents.copy(call.apply(side, key)), text, key);
    }
  }
}
