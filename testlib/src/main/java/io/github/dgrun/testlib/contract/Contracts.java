package io.github.dgrun.testlib.contract;

import io.github.dgrun.testlib.TrackedValue;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

  @SuppressWarnings("unchecked") // The factory gets only the type that its caller declared.
  private static ContractSuite suite(
      Kind kind, Function<?, ?> factory, List<Object> elements, List<Object> values) {
    return new ContractSuite(
        new Subject(
            kind, (Function<Object, Object>) factory, elements, values, Set.of(), Set.of()));
  }
}
