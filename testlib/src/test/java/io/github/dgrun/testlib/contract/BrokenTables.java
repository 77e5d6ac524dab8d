package io.github.dgrun.testlib.contract;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Sets and maps with one planted bug each. All hold nulls, but for the bug. */
final class BrokenTables {
  private BrokenTables() {}

  static <E> Map<String, Function<List<E>, Set<E>>> sets() {
    Map<String, Function<List<E>, Set<E>>> bugs = new LinkedHashMap<>();
    bugs.put(
        "add always returns true",
        from ->
            new HashSet<>(from) {
              @Override
              public boolean add(E element) {
                super.add(element);
                return true;
              }
            });
    bugs.put(
        "retainAll of nothing does nothing",
        from ->
            new HashSet<>(from) {
              @Override
              public boolean retainAll(Collection<?> items) {
                return !items.isEmpty() && super.retainAll(items);
              }
            });
    bugs.put(
        "addAll reports only its last element",
        from ->
            new HashSet<>(from) {
              @Override
              public boolean addAll(Collection<? extends E> more) {
                boolean changed = false;
                for (E element : more) {
                  changed = add(element);
                }
                return changed;
              }
            });
    bugs.put(
        "null cannot be removed",
        from ->
            new HashSet<>(from) {
              @Override
              public boolean remove(Object item) {
                return item != null && super.remove(item);
              }
            });
    bugs.put(
        "a set equals a list",
        from ->
            new HashSet<>(from) {
              @Override
              public boolean equals(Object other) {
                return other instanceof Collection<?> items
                    && items.size() == size()
                    && containsAll(items);
              }

              @Override
              public int hashCode() {
                return super.hashCode();
              }
            });
    bugs.put(
        "throwing: add counts before it hashes",
        from ->
            new HashSet<>(from) {
              private int pending;

              @Override
              public boolean add(E element) {
                pending++;
                boolean added = super.add(element);
                pending--;
                return added;
              }

              @Override
              public int size() {
                return super.size() + pending;
              }
            });
    return bugs;
  }

  static <K, V> Map<String, Function<Map<K, V>, Map<K, V>>> maps() {
    Map<String, Function<Map<K, V>, Map<K, V>>> bugs = new LinkedHashMap<>();
    bugs.put(
        "keys are told apart by hash alone",
        from ->
            new ChainedMap<>(from) {
              @Override
              boolean same(Object key, Object other) {
                return (key == null) == (other == null)
                    && Objects.hashCode(key) == Objects.hashCode(other);
              }
            });
    bugs.put(
        "the lowest hash code has no bucket",
        from ->
            new ChainedMap<>(from) {
              @Override
              int indexOf(Object key) {
                return Math.abs(Objects.hashCode(key)) % 13;
              }
            });
    bugs.put(
        "growing does not rehash",
        from ->
            new ChainedMap<>(from) {
              @Override
              void grow() {
                buckets =
                    Stream.concat(
                            buckets.stream(), ChainedMap.<Entry<K, V>>emptyBuckets(size).stream())
                        .toList();
              }
            });
    bugs.put(
        "removal drops the rest of the chain",
        from ->
            new ChainedMap<>(from) {
              @Override
              void unlink(Entry<K, V> entry) {
                buckets.stream()
                    .filter(bucket -> bucket.stream().anyMatch(other -> other == entry))
                    .forEach(List::clear);
                size--;
              }
            });
    bugs.put(
        "containsKey misses a null value",
        from ->
            new ChainedMap<>(from) {
              @Override
              public boolean containsKey(Object key) {
                return get(key) != null;
              }
            });
    bugs.put(
        "clear keeps the size",
        from ->
            new ChainedMap<>(from) {
              @Override
              public void clear() {
                buckets.forEach(List::clear);
              }
            });
    inDerivedMethods(bugs);
    return bugs;
  }

  private static <K, V> void inDerivedMethods(Map<String, Function<Map<K, V>, Map<K, V>>> bugs) {
    bugs.put(
        "keySet is a copy",
        from ->
            new ChainedMap<>(from) {
              @Override
              public Set<K> keySet() {
                return new HashSet<>(super.keySet());
              }
            });
    bugs.put(
        "merge stores a null result",
        from ->
            new ChainedMap<>(from) {
              @Override
              public V merge(
                  K key, V value, BiFunction<? super V, ? super V, ? extends V> function) {
                Objects.requireNonNull(value);
                Objects.requireNonNull(function);
                V merged = get(key) == null ? value : function.apply(get(key), value);
                put(key, merged);
                return merged;
              }
            });
    bugs.put(
        "throwing: growing rehashes in place",
        from ->
            new ChainedMap<>(from) {
              @Override
              void grow() {
                List<Entry<K, V>> old = entries();
                buckets = emptyBuckets(2 * size);
                old.forEach(entry -> buckets.get(indexOf(entry.getKey())).add(entry));
              }
            });
    bugs.put(
        "throwing: compute removes first",
        from ->
            new ChainedMap<>(from) {
              @Override
              public V compute(K key, BiFunction<? super K, ? super V, ? extends V> function) {
                V value = function.apply(key, remove(key));
                if (value != null) {
                  put(key, value);
                }
                return value;
              }
            });
  }
}
