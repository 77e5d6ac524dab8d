package io.github.dgrun.testlib.contract;

import io.github.dgrun.testlib.Tracker;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The methods of {@link Map}. */
final class MapOperations {
  static final List<Operation> MAP =
      List.of(
          Operation.reads("size", call("size()", (side, with) -> side.size())),
          Operation.reads("isEmpty", call("isEmpty()", (side, with) -> side.isEmpty())),
          Operation.reads("hashCode", call("hashCode()", (side, with) -> side.hashCode())),
          Operation.reads("get", call("get(%s)", (side, with) -> side.get(with.key()))),
          Operation.reads(
              "getOrDefault",
              call(
                  "getOrDefault(%s, %s)",
                  (side, with) -> side.getOrDefault(with.key(), with.value()))),
          Operation.reads(
              "containsKey", call("containsKey(%s)", (side, with) -> side.containsKey(with.key()))),
          Operation.reads(
              "containsValue",
              call("containsValue(%2$s)", (side, with) -> side.containsValue(with.value()))),
          Operation.reads("forEach", MapOperations::forEach),
          Operation.reads("equals", MapOperations::equalsOther),
          Operation.reads(
              "Entry.equals",
              call(
                  "entrySet().stream().filter(e -> e.equals(new AbstractMap.SimpleEntry<>(%s, %s))).count()",
                  (side, with) ->
                      side.entrySet().stream()
                          .filter(
                              entry ->
                                  entry.equals(
                                      new AbstractMap.SimpleEntry<>(with.key(), with.value())))
                          .count())),
          Operation.changesOne(
              "put", call("put(%s, %s)", (side, with) -> side.put(with.key(), with.value()))),
          Operation.changesOne(
              "put", call("put(%s, %s)", (side, with) -> side.put(with.key(), with.value()))),
          Operation.changesOne(
              "putIfAbsent",
              call(
                  "putIfAbsent(%s, %s)",
                  (side, with) -> side.putIfAbsent(with.key(), with.value()))),
          Operation.changesOne(
              "remove", call("remove(%s)", (side, with) -> side.remove(with.key()))),
          Operation.changesOne(
              "remove",
              call("remove(%s, %s)", (side, with) -> side.remove(with.key(), with.value()))),
          Operation.changesOne(
              "replace",
              call("replace(%s, %s)", (side, with) -> side.replace(with.key(), with.value()))),
          Operation.changesOne(
              "replace",
              call(
                  "replace(%s, %s, %s)",
                  (side, with) -> side.replace(with.key(), with.value(), with.newValue()))),
          Operation.changesOne(
              "computeIfAbsent",
              call(
                  "computeIfAbsent(%s, k -> { t.checkpoint(); return %4$s; })",
                  (side, with) -> side.computeIfAbsent(with.key(), k -> with.callBack()))),
          Operation.changesOne(
              "computeIfPresent",
              call(
                  "computeIfPresent(%s, (k, v) -> { t.checkpoint(); return %4$s; })",
                  (side, with) -> side.computeIfPresent(with.key(), (k, v) -> with.callBack()))),
          Operation.changesOne(
              "compute",
              call(
                  "compute(%s, (k, v) -> { t.checkpoint(); return %4$s; })",
                  (side, with) -> side.compute(with.key(), (k, v) -> with.callBack()))),
          Operation.changesOne(
              "compute",
              call(
                  "compute(%s, (k, v) -> v)",
                  (side, with) -> side.compute(with.key(), (k, v) -> v))),
          Operation.changesOne(
              "merge",
              call(
                  "merge(%s, %s, (old, given) -> { t.checkpoint(); return %4$s; })",
                  (side, with) ->
                      side.merge(with.key(), with.value(), (old, given) -> with.callBack()))),
          Operation.changesOne(
              "merge",
              call(
                  "merge(%s, %s, (old, given) -> old)",
                  (side, with) -> side.merge(with.key(), with.value(), (old, given) -> old))),
          Operation.changesMany(
              "Entry.setValue",
              call(
                  "entrySet().forEach(e -> { if (Objects.equals(e.getKey(), %s)) e.setValue(%s); })",
                  MapOperations::setValue)),
          Operation.changesMany("putAll", MapOperations::putAll),
          Operation.changesMany(
              "replaceAll",
              call(
                  "replaceAll((k, v) -> Objects.equals(k, %s) ? v : %s)",
                  (side, with) -> {
                    side.replaceAll((k, v) -> Objects.equals(k, with.key()) ? v : with.value());
                    return Outcome.NOTHING;
                  })),
          Operation.changesMany(
              "clear",
              call(
                  "clear()",
                  (side, with) -> {
                    side.clear();
                    return Outcome.NOTHING;
                  })));

  static final Operation VIEW =
      Operation.reads("view", (trial, choices) -> openView(trial, choices.below(3), choices));

  /** The arguments that a call may use, in the order in which its text numbers them. */
  private record With(
      @Nullable Object key,
      @Nullable Object value,
      @Nullable Object newValue,
      @Nullable Object computed,
      Tracker tracker) {
    @Nullable Object callBack() {
      tracker.checkpoint();
      return computed;
    }
  }

  private MapOperations() {}

  private static BiConsumer<Trial, Choices> call(
      String text, BiFunction<Map<Object, Object>, With, Object> call) {
    return (trial, choices) -> {
      Elements elements = trial.elements;
      With with =
          new With(
              elements.element(choices),
              elements.value(choices),
              elements.value(choices),
              choices.below(3) == 2 ? null : elements.value(choices),
              elements.tracker);
      trial.call(
          trial.variables.map(choices),
          side -> call.apply(side, with),
          text,
          with.key(),
          with.value(),
          with.newValue(),
          with.computed());
    };
  }

  static Twin<Collection<Object>> openView(Trial trial, int which, Choices choices) {
    Twin<Map<Object, Object>> map = trial.variables.map(choices);
    Twin<Collection<Object>> view =
        switch (which) {
          case 0 -> open(trial, map, "keySet", Map::keySet, Twin.Role.KEYS);
          case 1 -> open(trial, map, "values", Map::values, Twin.Role.VALUES);
          default -> open(trial, map, "entrySet", Map::entrySet, Twin.Role.ENTRIES);
        };
    trial.variables.view = view;
    return view;
  }

  @SuppressWarnings("unchecked") // Nothing is added to a view.
  private static Twin<Collection<Object>> open(
      Trial trial,
      Twin<Map<Object, Object>> map,
      String method,
      Function<Map<Object, Object>, Collection<?>> view,
      Twin.Role role) {
    return trial.variables.open(
        method,
        map,
        method + "()",
        view::apply,
        (Collection<Object>) view.apply(map.model()),
        role);
  }

  /** Returns the old values. */
  private static Object setValue(Map<Object, Object> side, With with) {
    List<Object> replaced = new ArrayList<>();
    side.entrySet()
        .forEach(
            entry -> {
              if (Objects.equals(entry.getKey(), with.key())) {
                replaced.add(entry.setValue(with.value()));
              }
            });
    return replaced;
  }

  private static void forEach(Trial trial, Choices choices) {
    Twin<Map<Object, Object>> map = trial.variables.map(choices);
    trial.call(
        map,
        side ->
            Contents.of(
                map.ordered(),
                sink -> side.forEach((k, v) -> sink.accept(new AbstractMap.SimpleEntry<>(k, v)))),
        "forEach((k, v) -> System.out.println(k + \"=\" + v))");
  }

  /** Compares with a copy, or with a near miss. */
  private static void equalsOther(Trial trial, Choices choices) {
    Twin<Map<Object, Object>> map = trial.variables.map(choices);
    List<Object> entries = Contents.itemsOf(map.model());
    int miss = choices.below(5);
    if ((miss == 1 || miss == 2) && !entries.isEmpty()) {
      entries.remove(choices.below(entries.size()));
    }
    if (miss == 2 || miss == 3) {
      entries.add(trial.elements.entry(choices));
    }
    Map<Object, Object> other = miss == 4 ? null : Contents.mapOf(entries);
    trial.call(map, side -> side.equals(other), "equals(%s)", other);
  }

  private static void putAll(Trial trial, Choices choices) {
    Map<Object, Object> more =
        Collections.unmodifiableMap(Contents.mapOf(choices.several(trial.elements::entry)));
    trial.call(
        trial.variables.map(choices), Outcome.doing(side -> side.putAll(more)), "putAll(%s)", more);
  }
}
