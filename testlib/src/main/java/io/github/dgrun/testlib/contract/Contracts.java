package io.github.dgrun.testlib.contract;

import io.github.dgrun.testlib.TrackedValue;
import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.function.Function;

/**
 * The contracts of the JDK, each checked in one call. A broken one throws {@link AssertionError}.
 *
 * <pre>{@code
 * Contracts.verifyEquals(List.of("a", new String("a")), List.of("b"));
 * Contracts.list(ArrayList::new).with(Trait.NULL_ELEMENTS, Trait.FAIL_FAST).verify();
 * }</pre>
 *
 * <p>A suite's factory makes a new subject that holds the given elements, as a copy constructor
 * does. It may keep its argument. The elements are {@link TrackedValue}s, whose {@code equals},
 * {@code hashCode} and {@code compareTo} the suite makes fail. For a subject that takes only a type
 * of its own, give at least three distinct samples; then only callbacks are made to fail.
 */
public final class Contracts {
  private Contracts() {}

  /** Objects of one group are equal and have one hash code. They differ from all others. */
  public static void verifyEquals(List<?>... groups) {
    ValueChecks.equality(List.of(groups));
  }

  /** Objects of one group compare as 0, and come before those of every later group. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> void verifyComparator(
      Comparator<? super T> comparator, List<? extends T>... ascendingGroups) {
    ValueChecks.<T>order("compare", comparator, List.of(ascendingGroups));
  }

  /** As {@link #verifyComparator}, for the natural order, which must also refuse null. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T extends Comparable<? super T>> void verifyCompareTo(
      List<? extends T>... ascendingGroups) {
    ValueChecks.<T>naturalOrder(List.of(ascendingGroups));
  }

  /** Writes the object and reads it back. The copy, which is returned, must be equal to it. */
  public static <T> T verifySerializable(T object) {
    return ValueChecks.roundTrip(object);
  }

  /** Writes the object and reads it back. The copy shares any {@link TrackedValue}s with it. */
  @SuppressWarnings("unchecked") // A copy of another type fails where it is used.
  public static <T> T reserialize(T object) {
    try {
      return (T) Serialization.copyOf(object);
    } catch (IOException | ClassNotFoundException | RuntimeException e) {
      throw new AssertionError(object + " does not survive serialization: " + e, e);
    }
  }

  /** The contract of {@link Collection}, for one that keeps duplicates. */
  public static ContractSuite collection(
      Function<List<TrackedValue>, Collection<TrackedValue>> factory) {
    return suite(Kind.COLLECTION, factory, List.of(), List.of());
  }

  /** The contract of {@link Collection}, on these elements. */
  public static <E> ContractSuite collection(
      List<E> samples, Function<List<E>, Collection<E>> factory) {
    return suite(Kind.COLLECTION, factory, checked(samples), List.of());
  }

  /** The contract of {@link List}, with its iterators and sublists. */
  public static ContractSuite list(Function<List<TrackedValue>, List<TrackedValue>> factory) {
    return suite(Kind.LIST, factory, List.of(), List.of());
  }

  /** The contract of {@link List}, on these elements. */
  public static <E> ContractSuite list(List<E> samples, Function<List<E>, List<E>> factory) {
    return suite(Kind.LIST, factory, checked(samples), List.of());
  }

  /** The contract of {@link Set}. A sorted set must keep its comparator's order. */
  public static ContractSuite set(Function<List<TrackedValue>, Set<TrackedValue>> factory) {
    return suite(Kind.SET, factory, List.of(), List.of());
  }

  /** The contract of {@link Set}, on these elements. */
  public static <E> ContractSuite set(List<E> samples, Function<List<E>, Set<E>> factory) {
    return suite(Kind.SET, factory, checked(samples), List.of());
  }

  /** The contract of {@link Map}, with its views. A sorted map must keep its order. */
  public static ContractSuite map(
      Function<Map<TrackedValue, TrackedValue>, Map<TrackedValue, TrackedValue>> factory) {
    return suite(Kind.MAP, factory, List.of(), List.of());
  }

  /** The contract of {@link Map}, on these keys and values. */
  public static <K, V> ContractSuite map(
      List<K> keys, List<V> values, Function<Map<K, V>, Map<K, V>> factory) {
    return suite(Kind.MAP, factory, checked(keys), checked(values));
  }

  /** The contract of {@link Queue}, first in, first out, and with room for all. */
  public static ContractSuite queue(Function<List<TrackedValue>, Queue<TrackedValue>> factory) {
    return suite(Kind.COLLECTION, Refinement.QUEUE, factory, List.of(), List.of())
        .with(Trait.INSERTION_ORDER);
  }

  /** The contract of {@link Queue}, on these elements. */
  public static <E> ContractSuite queue(List<E> samples, Function<List<E>, Queue<E>> factory) {
    return suite(Kind.COLLECTION, Refinement.QUEUE, factory, checked(samples), List.of())
        .with(Trait.INSERTION_ORDER);
  }

  /** The contract of {@link Deque}, with room for all. */
  public static ContractSuite deque(Function<List<TrackedValue>, Deque<TrackedValue>> factory) {
    return suite(Kind.COLLECTION, Refinement.DEQUE, factory, List.of(), List.of())
        .with(Trait.INSERTION_ORDER);
  }

  /** The contract of {@link Deque}, on these elements. */
  public static <E> ContractSuite deque(List<E> samples, Function<List<E>, Deque<E>> factory) {
    return suite(Kind.COLLECTION, Refinement.DEQUE, factory, checked(samples), List.of())
        .with(Trait.INSERTION_ORDER);
  }

  /** The contract of {@link SortedSet}, with its ranges. */
  public static ContractSuite sortedSet(
      Function<List<TrackedValue>, SortedSet<TrackedValue>> factory) {
    return suite(Kind.SET, Refinement.SORTED, factory, List.of(), List.of());
  }

  /** The contract of {@link SortedSet}, on these elements. */
  public static <E> ContractSuite sortedSet(
      List<E> samples, Function<List<E>, SortedSet<E>> factory) {
    return suite(Kind.SET, Refinement.SORTED, factory, checked(samples), List.of());
  }

  /** The contract of {@link NavigableSet}, with its ranges and descending views. */
  public static ContractSuite navigableSet(
      Function<List<TrackedValue>, NavigableSet<TrackedValue>> factory) {
    return suite(Kind.SET, Refinement.NAVIGABLE, factory, List.of(), List.of());
  }

  /** The contract of {@link NavigableSet}, on these elements. */
  public static <E> ContractSuite navigableSet(
      List<E> samples, Function<List<E>, NavigableSet<E>> factory) {
    return suite(Kind.SET, Refinement.NAVIGABLE, factory, checked(samples), List.of());
  }

  /** The contract of {@link SortedMap}, with its ranges. */
  public static ContractSuite sortedMap(
      Function<Map<TrackedValue, TrackedValue>, SortedMap<TrackedValue, TrackedValue>> factory) {
    return suite(Kind.MAP, Refinement.SORTED, factory, List.of(), List.of());
  }

  /** The contract of {@link SortedMap}, on these keys and values. */
  public static <K, V> ContractSuite sortedMap(
      List<K> keys, List<V> values, Function<Map<K, V>, SortedMap<K, V>> factory) {
    return suite(Kind.MAP, Refinement.SORTED, factory, checked(keys), checked(values));
  }

  /** The contract of {@link NavigableMap}, with its ranges, descending views and key sets. */
  public static ContractSuite navigableMap(
      Function<Map<TrackedValue, TrackedValue>, NavigableMap<TrackedValue, TrackedValue>> factory) {
    return suite(Kind.MAP, Refinement.NAVIGABLE, factory, List.of(), List.of());
  }

  /** The contract of {@link NavigableMap}, on these keys and values. */
  public static <K, V> ContractSuite navigableMap(
      List<K> keys, List<V> values, Function<Map<K, V>, NavigableMap<K, V>> factory) {
    return suite(Kind.MAP, Refinement.NAVIGABLE, factory, checked(keys), checked(values));
  }

  /** The contract of a {@link Queue} whose head is its least element. */
  public static ContractSuite priorityQueue(
      Function<List<TrackedValue>, Queue<TrackedValue>> factory) {
    return prioritized(List.of(), Comparator.<TrackedValue>naturalOrder(), factory);
  }

  /** The same, on these elements, no two of which may tie in the order. */
  public static <E> ContractSuite priorityQueue(
      List<E> samples, Comparator<? super E> order, Function<List<E>, Queue<E>> factory) {
    return prioritized(checked(samples), order, factory);
  }

  /** The contract of an {@link Iterator} that gives the elements in their order. */
  public static ContractSuite iterator(
      Function<List<TrackedValue>, Iterator<TrackedValue>> factory) {
    return suite(Kind.ITERATOR, factory, List.of(), List.of());
  }

  /** The contract of {@link Iterator}, on these elements. */
  public static <E> ContractSuite iterator(
      List<E> samples, Function<List<E>, Iterator<E>> factory) {
    return suite(Kind.ITERATOR, factory, checked(samples), List.of());
  }

  /** The contract of a {@link ListIterator} that starts before the first element. */
  public static ContractSuite listIterator(
      Function<List<TrackedValue>, ListIterator<TrackedValue>> factory) {
    return suite(Kind.LIST_ITERATOR, factory, List.of(), List.of());
  }

  /** The contract of {@link ListIterator}, on these elements. */
  public static <E> ContractSuite listIterator(
      List<E> samples, Function<List<E>, ListIterator<E>> factory) {
    return suite(Kind.LIST_ITERATOR, factory, checked(samples), List.of());
  }

  /** The contract of {@link Spliterator}, and of each characteristic that it reports. */
  public static ContractSuite spliterator(
      Function<List<TrackedValue>, Spliterator<TrackedValue>> factory) {
    return suite(Kind.SPLITERATOR, factory, List.of(), List.of());
  }

  /** The contract of {@link Spliterator}, on these elements. */
  public static <E> ContractSuite spliterator(
      List<E> samples, Function<List<E>, Spliterator<E>> factory) {
    return suite(Kind.SPLITERATOR, factory, checked(samples), List.of());
  }

  private static List<Object> checked(List<?> samples) {
    if (samples.stream().anyMatch(Objects::isNull) || new HashSet<>(samples).size() < 3) {
      throw new IllegalArgumentException(
          "give at least three distinct samples, none of them null, not " + samples);
    }
    return List.copyOf(samples);
  }

  private static ContractSuite suite(
      Kind kind, Function<?, ?> factory, List<Object> elements, List<Object> values) {
    return suite(kind, Refinement.NONE, factory, elements, values);
  }

  @SuppressWarnings("unchecked") // The factory gets only the type that its caller declared.
  private static ContractSuite suite(
      Kind kind,
      Refinement refinement,
      Function<?, ?> factory,
      List<Object> elements,
      List<Object> values) {
    return new ContractSuite(
        new Subject(
            kind,
            refinement,
            Optional.empty(),
            (Function<Object, Object>) factory,
            elements,
            values,
            Set.of(),
            Set.of()));
  }

  @SuppressWarnings("unchecked") // The factory and the order get only the type that was declared.
  private static ContractSuite prioritized(
      List<Object> elements, Comparator<?> order, Function<?, ?> factory) {
    return new ContractSuite(
        new Subject(
            Kind.COLLECTION,
            Refinement.QUEUE,
            Optional.of((Comparator<Object>) order),
            (Function<Object, Object>) factory,
            elements,
            List.of(),
            Set.of(),
            Set.of()));
  }
}
