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
    all.put("ArrayDeque", Contracts.collection(ArrayDeque::new).with(Trait.INSERTION_ORDER));
    all.put("PriorityQueue", Contracts.collection(PriorityQueue::new).with(Trait.BASIC_GUARANTEE));
    all.put(
        "ConcurrentLinkedQueue",
        Contracts.collection(ConcurrentLinkedQueue::new).with(Trait.INSERTION_ORDER));
    all.put(
        "LinkedBlockingDeque",
        Contracts.collection(LinkedBlockingDeque::new).with(Trait.INSERTION_ORDER));
    all.put("HashSet", PlantedBugs.set(HashSet::new));
    all.put("LinkedHashSet", PlantedBugs.set(LinkedHashSet::new).with(Trait.INSERTION_ORDER));
    all.put("TreeSet", Contracts.set(TreeSet::new).with(Trait.FAIL_FAST));
    all.put("descendingSet", Contracts.set(from -> new TreeSet<>(from).descendingSet()));
    // A skip list miscounts its size when a comparison throws during a removal.
    all.put(
        "ConcurrentSkipListSet",
        Contracts.set(ConcurrentSkipListSet::new).without("exception safety"));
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
    all.put("TreeMap", Contracts.map(TreeMap::new).with(Trait.NULL_VALUES, Trait.FAIL_FAST));
    all.put("Hashtable", Contracts.map(Hashtable::new));
    all.put("ConcurrentHashMap", Contracts.map(ConcurrentHashMap::new));
    all.put(
        "ConcurrentSkipListMap",
        Contracts.map(ConcurrentSkipListMap::new)
            .without("exception safety")
            .unsupported("Entry.setValue"));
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
    return all;
  }
}
