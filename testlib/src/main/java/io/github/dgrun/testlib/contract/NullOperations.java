package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.Predicate;

/** What a subject that refuses null must do when it is given one. */
final class NullOperations {
  private NullOperations() {}

  @SuppressWarnings("NullAway") // Passing null is the point.
  static List<Operation> of(Kind kind, Refinement refinement) {
    if (kind == Kind.MAP) {
      return List.of(
          NullOperations.<Map<Object, Object>>refused(
              "put", "put(null, %s)", (side, value) -> side.put(null, value)),
          NullOperations.<Map<Object, Object>>refused(
              "putIfAbsent",
              "putIfAbsent(null, %s)",
              (side, value) -> side.putIfAbsent(null, value)),
          NullOperations.<Map<Object, Object>>refused(
              "putAll",
              "putAll(Collections.singletonMap(null, %s))",
              (side, value) -> side.putAll(Collections.singletonMap(null, value))),
          NullOperations.<Map<Object, Object>>refused(
              "compute",
              "compute(null, (k, v) -> %s)",
              (side, value) -> side.compute(null, (k, v) -> value)),
          NullOperations.<Map<Object, Object>>absent(
              "containsKey", side -> side.containsKey(null)));
    }
    List<Operation> all = new ArrayList<>();
    all.add(
        NullOperations.<Collection<Object>>refused(
            "add", "add(null)", (side, value) -> side.add(null)));
    all.add(
        NullOperations.<Collection<Object>>refused(
            "addAll",
            "addAll(Collections.singleton(null))",
            (side, value) -> side.addAll(Collections.singleton(null))));
    all.add(NullOperations.<Collection<Object>>absent("contains", side -> side.contains(null)));
    if (refinement == Refinement.QUEUE || refinement == Refinement.DEQUE) {
      all.add(
          NullOperations.<Queue<Object>>refused(
              "add", "offer(null)", (side, value) -> side.offer(null)));
    }
    if (refinement == Refinement.DEQUE) {
      all.add(
          NullOperations.<Deque<Object>>refused(
              "add", "offerFirst(null)", (side, value) -> side.offerFirst(null)));
      all.add(
          NullOperations.<Deque<Object>>refused(
              "add", "offerLast(null)", (side, value) -> side.offerLast(null)));
    }
    return all;
  }

  private static <T> Operation refused(String method, String text, BiConsumer<T, Object> call) {
    return Operation.changesOne(
            text.substring(0, text.indexOf('(')),
            (trial, choices) -> {
              Object value = trial.elements.value(choices);
              if (value == null) {
                // To compute null is to add nothing.
                return;
              }
              trial.statement(
                  trial.variables.root().<T>as(Object.class),
                  Outcome.doing(side -> call.accept(side, value)),
                  model -> {
                    throw new NullPointerException();
                  },
                  "subject." + text + ";",
                  value);
            })
        .optionalAs(method);
  }

  /** A query may say no, or refuse the question. */
  private static <T> Operation absent(String name, Predicate<T> query) {
    return Operation.reads(
        name,
        (trial, choices) ->
            trial.statement(
                trial.variables.root().<T>as(Object.class),
                side -> {
                  Outcome answer = Outcome.of(query::test, side);
                  return !(answer.thrown() instanceof NullPointerException)
                      && !Objects.equals(answer.value(), false);
                },
                model -> false,
                "subject." + name + "(null);"));
  }
}
