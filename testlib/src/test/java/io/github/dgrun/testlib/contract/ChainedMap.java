package io.github.dgrun.testlib.contract;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** A sound hash map, written as a user would, for subclasses to spoil. */
class ChainedMap<K, V> extends AbstractMap<K, V> {
  List<List<Entry<K, V>>> buckets = emptyBuckets(16);
  int size;

  ChainedMap(Map<K, V> entries) {
    entries.forEach(this::insert);
  }

  static <T> List<List<T>> emptyBuckets(int count) {
    return Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
  }

  int indexOf(Object key) {
    return Math.floorMod(Objects.hashCode(key), buckets.size());
  }

  boolean same(Object key, Object other) {
    return Objects.equals(key, other);
  }

  Entry<K, V> find(Object key) {
    for (Entry<K, V> entry : buckets.get(indexOf(key))) {
      if (same(key, entry.getKey())) {
        return entry;
      }
    }
    return null;
  }

  void insert(K key, V value) {
    if (size == buckets.size()) {
      grow();
    }
    buckets.get(indexOf(key)).add(new SimpleEntry<>(key, value));
    size++;
  }

  /** Hashes every key before it changes anything. */
  void grow() {
    List<List<Entry<K, V>>> larger = emptyBuckets(2 * buckets.size());
    entries()
        .forEach(
            entry ->
                larger
                    .get(Math.floorMod(Objects.hashCode(entry.getKey()), larger.size()))
                    .add(entry));
    buckets = larger;
  }

  List<Entry<K, V>> entries() {
    return buckets.stream().flatMap(List::stream).toList();
  }

  void unlink(Entry<K, V> entry) {
    buckets.forEach(bucket -> bucket.removeIf(other -> other == entry));
    size--;
  }

  @Override
  public boolean containsKey(Object key) {
    return find(key) != null;
  }

  @Override
  public V get(Object key) {
    Entry<K, V> entry = find(key);
    return entry == null ? null : entry.getValue();
  }

  @Override
  public V put(K key, V value) {
    Entry<K, V> entry = find(key);
    if (entry != null) {
      return entry.setValue(value);
    }
    insert(key, value);
    return null;
  }

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public Iterator<Entry<K, V>> iterator() {
        Iterator<Entry<K, V>> all = entries().iterator();
        return new Iterator<>() {
          private Entry<K, V> last;

          @Override
          public boolean hasNext() {
            return all.hasNext();
          }

          @Override
          public Entry<K, V> next() {
            last = all.next();
            return last;
          }

          @Override
          public void remove() {
            if (last == null) {
              throw new IllegalStateException();
            }
            unlink(last);
            last = null;
          }
        };
      }
    };
  }
}
