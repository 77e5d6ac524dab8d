package io.github.dgrun.testlib.contract;

import io.github.dgrun.testlib.TrackedValue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.TimeUnit;

/** The JDK's collections, each with what its documentation promises. */
final class JdkCollections {
  private static final String[] ITERATOR_CHANGES = {
    "Iterator.remove", "ListIterator.set", "ListIterator.add"
  };

  private JdkCollections() {}

  static Map<String, ContractSuite> suites() {
    Map<String, ContractSuite> all = new LinkedHashMap<>();
    all.put("ArrayList", PlantedBugs.list(ArrayList::new));
    all.put("LinkedList", PlantedBugs.list(LinkedList::new));
    all.put("Vector", PlantedBugs.list(Vector::new));
    all.put(
        "CopyOnWriteArrayList",
        Contracts.list(CopyOnWriteArrayList::new)
            .with(Trait.NULL_ELEMENTS)
            .unsupported(ITERATOR_CHANGES));
    all.put(
        "Arrays.asList",
        Contracts.list(from -> Arrays.asList(from.toArray(TrackedValue[]::new)))
            .with(Trait.NULL_ELEMENTS, Trait.FIXED_SIZE));
    all.put("List.copyOf", Contracts.list(List::copyOf).with(Trait.UNMODIFIABLE));
    all.put(
        "unmodifiableList",
        Contracts.list(Collections::unmodifiableList)
            .with(Trait.UNMODIFIABLE, Trait.NULL_ELEMENTS));
    all.put("synchronizedList", PlantedBugs.list(Collections::synchronizedList));
    all.put("HashSet", PlantedBugs.set(HashSet::new));
    all.put("LinkedHashSet", PlantedBugs.set(LinkedHashSet::new).with(Trait.INSERTION_ORDER));
    all.put(
        "CopyOnWriteArraySet",
        Contracts.set(CopyOnWriteArraySet::new)
            .with(Trait.INSERTION_ORDER)
            .unsupported("Iterator.remove"));
    all.put("Set.copyOf", Contracts.set(Set::copyOf).with(Trait.UNMODIFIABLE));
    all.put(
        "EnumSet",
        Contracts.set(
            List.of(TimeUnit.values()),
            from -> from.isEmpty() ? EnumSet.noneOf(TimeUnit.class) : EnumSet.copyOf(from)));
    all.put("HashMap", PlantedBugs.map(HashMap::new).with(Trait.FAIL_FAST));
    all.put(
        "LinkedHashMap",
        PlantedBugs.map(LinkedHashMap::new).with(Trait.FAIL_FAST, Trait.INSERTION_ORDER));
    all.put("Hashtable", Contracts.map(Hashtable::new));
    all.put("ConcurrentHashMap", Contracts.map(ConcurrentHashMap::new));
    all.put("Map.copyOf", Contracts.map(Map::copyOf).with(Trait.UNMODIFIABLE));
    all.put(
        "EnumMap",
        Contracts.map(
            List.of(TimeUnit.values()),
            List.of("a", "b", "c"),
            from -> from.isEmpty() ? new EnumMap<>(TimeUnit.class) : new EnumMap<>(from)));
    all.put("an Iterator", Contracts.iterator(from -> new ArrayDeque<>(from).iterator()));
    all.put(
        "a ListIterator", Contracts.listIterator(from -> new LinkedList<>(from).listIterator()));
    all.put(
        "a stream's Iterator",
        Contracts.iterator(List.of(1, 2, 3), from -> from.stream().iterator())
            .with(Trait.UNMODIFIABLE));
    all.put(
        "a stream's Spliterator",
        Contracts.spliterator(from -> from.parallelStream().map(x -> x).spliterator()));
    all.putAll(refined());
    return all;
  }

  private static Map<String, ContractSuite> refined() {
    Map<String, ContractSuite> all = new LinkedHashMap<>();
    Trait[] usual = {Trait.REFUSES_NULL, Trait.SERIALIZABLE};
    all.put("ArrayDeque", Contracts.deque(ArrayDeque::new).with(usual));
    all.put(
        "LinkedList as a Deque",
        Contracts.deque(LinkedList::new).with(Trait.NULL_ELEMENTS, Trait.FAIL_FAST));
    all.put("LinkedBlockingDeque", Contracts.deque(LinkedBlockingDeque::new).with(usual));
    all.put("ConcurrentLinkedQueue", Contracts.queue(ConcurrentLinkedQueue::new).with(usual));
    all.put(
        "PriorityQueue",
        Contracts.priorityQueue(PriorityQueue::new).with(usual).with(Trait.BASIC_GUARANTEE));
    all.put("TreeSet", Contracts.navigableSet(TreeSet::new).with(usual).with(Trait.FAIL_FAST));
    all.put("descendingSet", Contracts.sortedSet(from -> new TreeSet<>(from).descendingSet()));
    all.put(
        "TreeMap",
        Contracts.navigableMap(TreeMap::new).with(usual).with(Trait.NULL_VALUES, Trait.FAIL_FAST));
    all.put(
        "unmodifiableSortedMap",
        Contracts.sortedMap(from -> Collections.unmodifiableSortedMap(new TreeMap<>(from)))
            .with(Trait.UNMODIFIABLE));
    String miscounts = "it miscounts its size when a comparison throws during a removal";
    all.put(
        "ConcurrentSkipListSet",
        Contracts.navigableSet(ConcurrentSkipListSet::new)
            .with(usual)
            .waive("exception safety", miscounts));
    all.put(
        "ConcurrentSkipListMap",
        Contracts.navigableMap(ConcurrentSkipListMap::new)
            .with(usual)
            .unsupported("Entry.setValue")
            .waive("replace", "a range throws for a key outside it, where null is due")
            .waive("exception safety", miscounts));
    return all;
  }
}
