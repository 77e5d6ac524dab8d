package io.github.dgrun.testlib.contract;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens the ranges and the descending views of sorted sets and maps, and those of such views. */
final class SortedViews {
  /** The arguments that a call may use, in the order in which its text numbers them. */
  private record Bounds(
      @Nullable Object from, boolean withFrom, @Nullable Object to, boolean withTo) {}

  private SortedViews() {}

  static List<Operation> ofSet(Refinement level) {
    List<Operation> sorted =
        List.of(
            SortedViews.<SortedSet<Object>>set(
                SortedSet.class, "headSet(%3$s)", (side, in) -> side.headSet(in.to())),
            SortedViews.<SortedSet<Object>>set(
                SortedSet.class, "tailSet(%s)", (side, in) -> side.tailSet(in.from())),
            SortedViews.<SortedSet<Object>>set(
                SortedSet.class,
                "subSet(%s, %3$s)",
                (side, in) -> side.subSet(in.from(), in.to())));
    return level == Refinement.SORTED
        ? sorted
        : Kind.join(
            sorted,
            List.of(
                navigableSet(
                    "headSet(%3$s, %4$s)", (side, in) -> side.headSet(in.to(), in.withTo())),
                navigableSet(
                    "tailSet(%s, %s)", (side, in) -> side.tailSet(in.from(), in.withFrom())),
                navigableSet(
                    "subSet(%s, %s, %s, %s)",
                    (side, in) -> side.subSet(in.from(), in.withFrom(), in.to(), in.withTo())),
                navigableSet("descendingSet()", (side, in) -> side.descendingSet()),
                navigableSet("descendingSet()", (side, in) -> side.descendingSet())));
  }

  static List<Operation> ofMap(Refinement level) {
    List<Operation> sorted =
        List.of(
            SortedViews.<SortedMap<Object, Object>>map(
                SortedMap.class, "headMap(%3$s)", (side, in) -> side.headMap(in.to())),
            SortedViews.<SortedMap<Object, Object>>map(
                SortedMap.class, "tailMap(%s)", (side, in) -> side.tailMap(in.from())),
            SortedViews.<SortedMap<Object, Object>>map(
                SortedMap.class,
                "subMap(%s, %3$s)",
                (side, in) -> side.subMap(in.from(), in.to())));
    return level == Refinement.SORTED
        ? sorted
        : Kind.join(
            sorted,
            List.of(
                navigableMap(
                    "headMap(%3$s, %4$s)", (side, in) -> side.headMap(in.to(), in.withTo())),
                navigableMap(
                    "tailMap(%s, %s)", (side, in) -> side.tailMap(in.from(), in.withFrom())),
                navigableMap(
                    "subMap(%s, %s, %s, %s)",
                    (side, in) -> side.subMap(in.from(), in.withFrom(), in.to(), in.withTo())),
                navigableMap("descendingMap()", (side, in) -> side.descendingMap()),
                navigableMap("descendingMap()", (side, in) -> side.descendingMap())));
  }

  /**
   * Bounds beyond those of a range, or in the wrong order, must be refused. They are exclusive, as
   * the JDK's own classes differ about an inclusive bound at an open end.
   */
  static Operation outOfRange(Kind kind) {
    return Operation.reads(
        "outOfRange",
        (trial, choices) -> {
          Twin<Object> twin =
              (kind == Kind.MAP
                      ? trial.variables.map(choices)
                      : trial.variables.collection(choices))
                  .as(Object.class);
          Object from = trial.elements.element(choices);
          Object to = trial.elements.element(choices);
          if (twin.isDeclaredAs(NavigableMap.class)) {
            refused(
                trial,
                twin.<NavigableMap<Object, Object>>as(NavigableMap.class),
                side -> side.subMap(from, false, to, false),
                "subMap(%s, false, %s, false)",
                from,
                to);
          } else if (twin.isDeclaredAs(NavigableSet.class)) {
            refused(
                trial,
                twin.<NavigableSet<Object>>as(NavigableSet.class),
                side -> side.subSet(from, false, to, false),
                "subSet(%s, false, %s, false)",
                from,
                to);
          } else if (twin.isDeclaredAs(SortedMap.class)) {
            refused(
                trial,
                twin.<SortedMap<Object, Object>>as(SortedMap.class),
                side -> side.headMap(to),
                "headMap(%s)",
                to);
          } else if (twin.isDeclaredAs(SortedSet.class)) {
            refused(
                trial,
                twin.<SortedSet<Object>>as(SortedSet.class),
                side -> side.headSet(to),
                "headSet(%s)",
                to);
          }
        });
  }

  private static <T> void refused(
      Trial trial, Twin<T> twin, Outcome.Call<T> call, String text, @Nullable Object... bounds) {
    if (Outcome.of(call, twin.model()).thrown() != null) {
      trial.call(twin, call, text, bounds);
    }
  }

  static List<Operation> keySets() {
    return List.of(
        keys("navigableKeySet", NavigableMap::navigableKeySet),
        keys("descendingKeySet", NavigableMap::descendingKeySet));
  }

  private static Operation keys(
      String name, Function<NavigableMap<Object, Object>, Collection<Object>> call) {
    return Operation.reads(
        name,
        (trial, choices) -> {
          Twin<Map<Object, Object>> source = trial.variables.map(choices);
          if (source.isDeclaredAs(NavigableMap.class)) {
            Twin<NavigableMap<Object, Object>> map = source.as(NavigableMap.class);
            trial.variables.view =
                trial
                    .variables
                    .open(
                        "keys",
                        map,
                        name + "()",
                        call::apply,
                        call.apply(map.model()),
                        Twin.Role.KEYS)
                    .declaredAs(NavigableSet.class);
          }
        });
  }

  private static Operation navigableSet(
      String text, BiFunction<NavigableSet<Object>, Bounds, Object> call) {
    return set(NavigableSet.class, text, call);
  }

  private static Operation navigableMap(
      String text, BiFunction<NavigableMap<Object, Object>, Bounds, Object> call) {
    return map(NavigableMap.class, text, call);
  }

  private static <T> Operation set(
      Class<? super T> type, String text, BiFunction<T, Bounds, Object> call) {
    return Operation.reads(
        text.substring(0, text.indexOf('(')),
        (trial, choices) ->
            open(trial, trial.variables.collection(choices), type, text, call, choices)
                .ifPresent(view -> trial.variables.view = view.as(Collection.class)));
  }

  private static <T> Operation map(
      Class<? super T> type, String text, BiFunction<T, Bounds, Object> call) {
    return Operation.reads(
        text.substring(0, text.indexOf('(')),
        (trial, choices) ->
            open(trial, trial.variables.map(choices), type, text, call, choices)
                .ifPresent(
                    view -> {
                      trial.variables.submap = view.as(Map.class);
                      trial.variables.view = null;
                    }));
  }

  /** Empty if the source lacks the method, or the bounds are refused. */
  private static <T> Optional<Twin<Object>> open(
      Trial trial,
      Twin<?> any,
      Class<? super T> type,
      String text,
      BiFunction<T, Bounds, Object> call,
      Choices choices) {
    if (!any.isDeclaredAs(type)) {
      return Optional.empty();
    }
    Twin<T> source = any.as(type);
    Bounds bounds =
        new Bounds(
            trial.elements.element(choices),
            choices.below(2) == 0,
            trial.elements.element(choices),
            choices.below(2) == 0);
    Object[] arguments = {bounds.from(), bounds.withFrom(), bounds.to(), bounds.withTo()};
    Outcome.Call<T> opening = side -> call.apply(side, bounds);
    Object model = Outcome.of(opening, source.model()).value();
    return Optional.ofNullable(model)
        .map(
            view ->
                trial
                    .variables
                    .open("view", source, text, opening, view, source.role(), arguments)
                    .declaredAs(type));
  }
}
