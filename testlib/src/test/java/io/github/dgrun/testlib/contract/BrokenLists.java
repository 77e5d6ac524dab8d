package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Lists with one planted bug each. All hold nulls and fail fast, but for the bug. */
final class BrokenLists {
  private BrokenLists() {}

  static <E> Map<String, Function<List<E>, List<E>>> all() {
    Map<String, Function<List<E>, List<E>>> bugs = new LinkedHashMap<>();
    BrokenLists.<E>inStorage(bugs);
    BrokenLists.<E>inQueries(bugs);
    BrokenLists.<E>inTraversal(bugs);
    BrokenLists.<E>inChanges(bugs);
    BrokenLists.<E>inCopies(bugs);
    BrokenLists.<E>inIterators(bugs);
    BrokenLists.<E>afterExceptions(bugs);
    return bugs;
  }

  private static <E> void inStorage(Map<String, Function<List<E>, List<E>>> bugs) {
    bugs.put(
        "growing loses the last element",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              void grow() {
                slots = Arrays.copyOf(Arrays.copyOf(slots, size - 1), 2 * size);
              }
            });
    bugs.put(
        "insertion shifts in the wrong direction",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              void openGap(int index) {
                for (int i = index; i < size; i++) {
                  slots[i + 1] = slots[i];
                }
              }
            });
    bugs.put(
        "set returns the new element",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public E set(int index, E element) {
                super.set(index, element);
                return element;
              }
            });
    bugs.put(
        "get reads one past the end",
        from ->
            new ArrayList<>(from) {
              @Override
              public E get(int index) {
                return index == size() ? null : super.get(index);
              }
            });
  }

  private static <E> void inChanges(Map<String, Function<List<E>, List<E>>> bugs) {
    bugs.put(
        "remove takes the last occurrence",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public boolean remove(Object item) {
                int at = lastIndexOf(item);
                if (at >= 0) {
                  remove(at);
                }
                return at >= 0;
              }
            });
    bugs.put(
        "addAll at an index reverses",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public boolean addAll(int index, Collection<? extends E> more) {
                List<E> reversed = new ArrayList<>(more);
                Collections.reverse(reversed);
                return super.addAll(index, reversed);
              }
            });
    bugs.put(
        "addAll grows only once",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public boolean addAll(Collection<? extends E> more) {
                if (size + more.size() > slots.length) {
                  grow();
                }
                more.forEach(element -> slots[size++] = element);
                modCount++;
                return !more.isEmpty();
              }
            });
    bugs.put(
        "removeAll leaves duplicates",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public boolean removeAll(Collection<?> items) {
                int before = size;
                items.forEach(this::remove);
                return size != before;
              }
            });
    bugs.put(
        "sort is not stable",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public void sort(Comparator<? super E> order) {
                Collections.reverse(this);
                super.sort(order);
              }
            });
  }

  private static <E> void inQueries(Map<String, Function<List<E>, List<E>>> bugs) {
    bugs.put(
        "indexOf compares by identity",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public int indexOf(Object item) {
                return IntStream.range(0, size)
                    .filter(i -> slots[i] == item)
                    .findFirst()
                    .orElse(-1);
              }
            });
    bugs.put(
        "contains sees removed elements",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public boolean contains(Object item) {
                return item == null ? super.contains(null) : Arrays.asList(slots).contains(item);
              }
            });
    bugs.put(
        "lastIndexOf skips index 0",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public int lastIndexOf(Object item) {
                int at = super.lastIndexOf(item);
                return at == 0 ? -1 : at;
              }
            });
  }

  private static <E> void inCopies(Map<String, Function<List<E>, List<E>>> bugs) {
    bugs.put(
        "equals accepts a longer list",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public boolean equals(Object other) {
                return other instanceof List<?> list
                    && list.size() >= size
                    && super.equals(list.subList(0, size));
              }

              @Override
              public int hashCode() {
                return super.hashCode();
              }
            });
    bugs.put(
        "a cached hash code outlives set",
        from ->
            new ArrayBackedList<>(from) {
              private int hash;
              private int hashedAt = -1;

              @Override
              public boolean equals(Object other) {
                return super.equals(other);
              }

              @Override
              public int hashCode() {
                if (hashedAt != modCount) {
                  hash = super.hashCode();
                  hashedAt = modCount;
                }
                return hash;
              }
            });
    bugs.put(
        "toArray gives away a full array",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public Object[] toArray() {
                slots = Arrays.copyOf(slots, size);
                return slots;
              }
            });
    bugs.put(
        "toArray writes no closing null",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public <T> T[] toArray(T[] array) {
                if (array.length <= size) {
                  return super.toArray(array);
                }
                System.arraycopy(slots, 0, array, 0, size);
                return array;
              }
            });
  }

  private static <E> void inTraversal(Map<String, Function<List<E>, List<E>>> bugs) {
    bugs.put(
        "remove does not fail iterators fast",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public E remove(int index) {
                E old = super.remove(index);
                modCount--;
                return old;
              }
            });
    bugs.put(
        "subList is a copy",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public List<E> subList(int start, int end) {
                return new ArrayList<>(super.subList(start, end));
              }
            });
    bugs.put(
        "clearing a sublist leaves one",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              protected void removeRange(int start, int end) {
                super.removeRange(start, end < size && start < end ? end - 1 : end);
              }
            });
    bugs.put(
        "listIterator cannot start at the end",
        from ->
            new ArrayList<>(from) {
              @Override
              public ListIterator<E> listIterator(int index) {
                return super.listIterator(index > 0 && index == size() ? index - 1 : index);
              }
            });
  }

  private static <E> void inIterators(Map<String, Function<List<E>, List<E>>> bugs) {
    bugs.put(
        "an iterator removes twice",
        from ->
            new ArrayList<>(from) {
              @Override
              public Iterator<E> iterator() {
                ListIterator<E> inner = listIterator();
                return new Iterator<>() {
                  @Override
                  public boolean hasNext() {
                    return inner.hasNext();
                  }

                  @Override
                  public E next() {
                    return inner.next();
                  }

                  @Override
                  public void remove() {
                    if (inner.hasPrevious()) {
                      inner.previous();
                    }
                    inner.remove();
                  }
                };
              }
            });
    bugs.put(
        "the spliterator is not ORDERED",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public Spliterator<E> spliterator() {
                return Spliterators.spliterator(this, 0);
              }
            });
    bugs.put(
        "the spliterator claims DISTINCT",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public Spliterator<E> spliterator() {
                return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
              }
            });
  }

  private static <E> void afterExceptions(Map<String, Function<List<E>, List<E>>> bugs) {
    bugs.put(
        "throwing: removeIf is left half compacted",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public boolean removeIf(Predicate<? super E> test) {
                int before = size;
                int kept = 0;
                for (int i = 0; i < before; i++) {
                  if (!test.test(get(i))) {
                    slots[kept++] = slots[i];
                  }
                }
                size = kept;
                modCount++;
                return kept != before;
              }
            });
    bugs.put(
        "throwing: a search leaves its sentinel",
        from ->
            new ArrayBackedList<>(from) {
              @Override
              public int indexOf(Object item) {
                if (size == slots.length) {
                  grow();
                }
                slots[size++] = item;
                int at = super.indexOf(item);
                size--;
                return at == size ? -1 : at;
              }
            });
  }
}
