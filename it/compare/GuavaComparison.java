package io.github.dgrun.testlib.contract;

import java.util.ArrayDeque;
import java.util.TreeMap;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableMultiset;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSortedMap;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Iterators;
import com.google.common.collect.Lists;
import com.google.common.collect.MapMaker;
import com.google.common.collect.Maps;
import com.google.common.collect.MinMaxPriorityQueue;
import com.google.common.collect.Queues;
import com.google.common.collect.Sets;
import com.google.common.collect.TreeMultiset;
import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.primitives.Ints;
import io.github.dgrun.testlib.TrackedValue;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import junit.framework.Test;
import junit.framework.TestResult;

/** The work of it/compare/guava-testlib. Both libraries are told the same of each subject. */
final class GuavaComparison {
  private GuavaComparison() {}

  public static void main(String[] arguments) {
    boolean passed =
        switch (arguments[0]) {
          case "sound" -> sound();
          case "broken" -> broken();
          case "time" -> timed("testlib", () -> PlantedBugs.list(ArrayList::new).verify()) < 1000;
          case "time-guava" -> timed("Guava", () -> requirePass(list(ArrayList::new))) >= 0;
          default -> throw new IllegalArgumentException("no part named " + arguments[0]);
        };
    System.exit(passed ? 0 : 1);
  }

  private static long timed(String library, Runnable check) {
    long start = System.nanoTime();
    long startOfWork = threadMillis();
    check.run();
    long millis = (System.nanoTime() - start) / 1_000_000;
    System.out.printf(
        "%s checks ArrayList in %d ms (%d ms of its thread's processor time)%n",
        library, millis, threadMillis() - startOfWork);
    return millis;
  }

  private static long threadMillis() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1_000_000;
  }

  private static boolean sound() {
    Map<String, ContractSuite> suites = JdkCollections.suites();
    suites.putAll(guavasCollections());
    int passed = 0;
    for (var each : suites.entrySet()) {
      String failure = failureOf(each.getValue());
      if (failure.isEmpty()) {
        passed++;
      } else {
        System.out.println(each.getKey() + ": " + failure);
      }
    }
    System.out.println(passed + " of " + suites.size() + " sound subjects pass");
    return passed == suites.size();
  }

  private static Map<String, ContractSuite> guavasCollections() {
    Map<String, ContractSuite> all = new LinkedHashMap<>();
    Trait[] immutable = {Trait.UNMODIFIABLE, Trait.INSERTION_ORDER};
    all.put("ImmutableList", Contracts.list(ImmutableList::copyOf).with(immutable));
    all.put("ImmutableSet", Contracts.set(ImmutableSet::copyOf).with(immutable));
    all.put("ImmutableMap", Contracts.map(ImmutableMap::copyOf).with(immutable));
    String unbounded = "a range of a range takes any bounds";
    all.put(
        "ImmutableSortedSet",
        Contracts.navigableSet(ImmutableSortedSet::copyOf)
            .with(Trait.UNMODIFIABLE, Trait.SERIALIZABLE)
            .waive("outOfRange", unbounded));
    all.put(
        "ImmutableSortedMap",
        Contracts.navigableMap(ImmutableSortedMap::copyOf)
            .with(Trait.UNMODIFIABLE, Trait.SERIALIZABLE)
            .waive("outOfRange", unbounded));
    all.put(
        "MinMaxPriorityQueue",
        Contracts.priorityQueue(MinMaxPriorityQueue::create)
            .with(Trait.BASIC_GUARANTEE)
            .waive("exception safety", "it holds a null after a comparison throws in offer"));
    all.put(
        "synchronizedDeque",
        Contracts.deque(from -> Queues.synchronizedDeque(new ArrayDeque<>(from))));
    all.put(
        "TreeMultiset's elements",
        Contracts.navigableSet(from -> TreeMultiset.create(from).elementSet())
            .unsupported("add", "addAll")
            .waive("trySplit", "a split of a descending set claims the natural order")
            .waive("outOfRange", unbounded));
    all.put(
        "synchronizedNavigableMap",
        Contracts.navigableMap(from -> Maps.synchronizedNavigableMap(new TreeMap<>(from))));
    all.put(
        "ImmutableMultiset",
        Contracts.collection(ImmutableMultiset::copyOf).with(Trait.UNMODIFIABLE));
    all.put(
        "HashMultiset",
        Contracts.collection(HashMultiset::create)
            .with(Trait.NULL_ELEMENTS)
            .waive("exception safety", "its iterator lowers a count before a removal that can throw"));
    all.put("TreeMultiset", Contracts.collection(TreeMultiset::create));
    all.put("newConcurrentHashSet", Contracts.set(Sets::newConcurrentHashSet));
    all.put(
        "Sets.union",
        Contracts.set(from -> Sets.union(new HashSet<>(from), Set.of())).with(Trait.UNMODIFIABLE));
    all.put(
        "Lists.reverse",
        Contracts.list(from -> Lists.reverse(new ArrayList<>(Lists.reverse(from)))));
    all.put(
        "Ints.asList",
        Contracts.list(List.of(1, 2, 3, 4), from -> Ints.asList(Ints.toArray(from)))
            .with(Trait.FIXED_SIZE)
            .waive("Spliterator", "it does not report ORDERED, as a list's must"));
    all.put(
        "MapMaker",
        Contracts.map(
            from -> {
              Map<TrackedValue, TrackedValue> map = new MapMaker().makeMap();
              map.putAll(from);
              return map;
            }));
    all.put("Iterators.concat", Contracts.iterator(from -> Iterators.concat(from.iterator())));
    return all;
  }

  private static boolean broken() {
    // Otherwise a failure of Guava's would say nothing about the planted bug.
    requirePass(list(ArrayBackedList::new));
    requirePass(set(HashSet::new));
    requirePass(map(ChainedMap::new));
    Map<String, Supplier<Test>> guavas = new LinkedHashMap<>();
    BrokenLists.<String>all().forEach((bug, make) -> guavas.put(bug, () -> list(make)));
    BrokenTables.<String>sets().forEach((bug, make) -> guavas.put(bug, () -> set(make)));
    BrokenTables.<String, String>maps().forEach((bug, make) -> guavas.put(bug, () -> map(make)));

    int ours = 0;
    int theirs = 0;
    int longest = 0;
    long ourMillis = 0;
    long theirMillis = 0;
    for (var each : PlantedBugs.suites().entrySet()) {
      long start = threadMillis();
      String failure = failureOf(each.getValue());
      long middle = threadMillis();
      boolean caught = !passes(guavas.get(each.getKey()).get());
      ourMillis += middle - start;
      theirMillis += threadMillis() - middle;
      int steps = failure.isEmpty() ? 0 : PlantedBugs.steps(failure);
      ours += failure.isEmpty() ? 0 : 1;
      theirs += caught ? 1 : 0;
      longest = Math.max(longest, steps);
      System.out.printf(
          "%-45s testlib: %-10s Guava: %s%n",
          each.getKey(),
          failure.isEmpty() ? "MISSED" : steps + " step(s)",
          caught ? "caught" : "MISSED");
    }
    System.out.printf(
        "testlib: %d of %d, in at most %d steps, in %d ms of processor time%n",
        ours, guavas.size(), longest, ourMillis);
    System.out.printf("Guava:   %d of %d, in %d ms%n", theirs, guavas.size(), theirMillis);
    return ours == guavas.size() && longest <= 5;
  }

  private static String failureOf(ContractSuite suite) {
    try {
      suite.verify();
      return "";
    } catch (AssertionError failure) {
      return failure.getMessage();
    }
  }

  private static boolean passes(Test suite) {
    TestResult result = new TestResult();
    suite.run(result);
    return result.wasSuccessful();
  }

  private static void requirePass(Test suite) {
    if (!passes(suite)) {
      throw new AssertionError("Guava's testlib fails a sound " + suite);
    }
  }

  private static Test list(Function<List<String>, List<String>> make) {
    return ListTestSuiteBuilder.using(
            new TestStringListGenerator() {
              @Override
              protected List<String> create(String[] elements) {
                return make.apply(Arrays.asList(elements));
              }
            })
        .named("list")
        .withFeatures(
            ListFeature.GENERAL_PURPOSE,
            CollectionFeature.ALLOWS_NULL_VALUES,
            CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
            CollectionSize.ANY)
        .createTestSuite();
  }

  private static Test set(Function<List<String>, Set<String>> make) {
    return SetTestSuiteBuilder.using(
            new TestStringSetGenerator() {
              @Override
              protected Set<String> create(String[] elements) {
                return make.apply(Arrays.asList(elements));
              }
            })
        .named("set")
        .withFeatures(
            CollectionFeature.GENERAL_PURPOSE,
            CollectionFeature.ALLOWS_NULL_VALUES,
            CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
            CollectionSize.ANY)
        .createTestSuite();
  }

  private static Test map(Function<Map<String, String>, Map<String, String>> make) {
    return MapTestSuiteBuilder.using(
            new TestStringMapGenerator() {
              @Override
              protected Map<String, String> create(Map.Entry<String, String>[] entries) {
                Map<String, String> all = new LinkedHashMap<>();
                Arrays.stream(entries).forEach(entry -> all.put(entry.getKey(), entry.getValue()));
                return make.apply(all);
              }
            })
        .named("map")
        .withFeatures(
            MapFeature.GENERAL_PURPOSE,
            MapFeature.ALLOWS_NULL_KEYS,
            MapFeature.ALLOWS_NULL_VALUES,
            MapFeature.ALLOWS_ANY_NULL_QUERIES,
            CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
            CollectionSize.ANY)
        .createTestSuite();
  }
}
