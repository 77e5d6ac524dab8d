package io.github.dgrun.testlib.contract;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Items that a subject gave. Where it promises no order, any order is equal. */
record Contents(List<Object> items, boolean ordered) {
  /** Far more than any sequence makes, so an iteration that gets here would never end. */
  private static final int ENDLESS = 5000;

  /** What the traversal passes to its consumer. */
  static Contents of(boolean ordered, Consumer<Consumer<Object>> traversal) {
    List<Object> items = new ArrayList<>();
    traversal.accept(
        item -> {
          if (items.size() == ENDLESS) {
            throw new AssertionError("the iteration does not end");
          }
          items.add(copy(item));
        });
    return new Contents(items, ordered);
  }

  /** The elements of a collection or the entries of a map, by plain iteration. */
  static List<Object> itemsOf(Object container) {
    Iterable<?> items =
        container instanceof Map<?, ?> map ? map.entrySet() : (Iterable<?>) container;
    return of(
            true,
            consumer -> {
              for (Object item : items) {
                consumer.accept(item);
              }
            })
        .items();
  }

  /** A map may reuse or change an entry once the iteration moves on. */
  static @Nullable Object copy(@Nullable Object item) {
    return item instanceof Map.Entry<?, ?> entry
        ? new AbstractMap.SimpleImmutableEntry<>(entry)
        : item;
  }

  static Map<Object, Object> mapOf(List<Object> entries) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (Object item : entries) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) item;
      map.put(entry.getKey(), entry.getValue());
    }
    return map;
  }

  /**
   * Whether each item occurs no more often than in one of the two, and no less than in the other.
   */
  static boolean between(List<Object> before, List<Object> now, List<Object> after) {
    Map<Object, Integer> first = counts(before);
    Map<Object, Integer> middle = counts(now);
    Map<Object, Integer> last = counts(after);
    return Stream.concat(before.stream(), now.stream())
        .allMatch(
            item -> {
              int count = middle.getOrDefault(item, 0);
              return (count - first.getOrDefault(item, 0)) * (count - last.getOrDefault(item, 0))
                  <= 0;
            });
  }

  private static Map<Object, Integer> counts(List<Object> items) {
    Map<Object, Integer> counts = new HashMap<>();
    items.forEach(item -> counts.merge(item, 1, Integer::sum));
    return counts;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Contents that
        && (ordered ? items.equals(that.items) : counts(items).equals(counts(that.items)));
  }

  @Override
  public int hashCode() {
    return items.size();
  }

  @Override
  public String toString() {
    return items.toString();
  }
}
