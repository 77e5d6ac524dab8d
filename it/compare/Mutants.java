package mutants;

import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.QueueTestSuiteBuilder;
import com.google.common.collect.testing.TestStringQueueGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import copy.ArrayDeque;
import copy.TreeMap;
import io.github.dgrun.testlib.contract.Contracts;
import io.github.dgrun.testlib.contract.Trait;
import java.util.Arrays;
import java.util.Map;
import java.util.Queue;
import java.util.SortedMap;
import junit.framework.TestResult;
import org.junit.Test;

/** The tests that it/compare/mutants gives to PIT. Both libraries are told the same of each subject. */
public final class Mutants {
  private Mutants() {}

  public static final class ArrayDequeByTestlib {
    @Test
    public void contract() {
      Contracts.deque(ArrayDeque::new).with(Trait.REFUSES_NULL, Trait.SERIALIZABLE).verify();
    }
  }

  public static final class TreeMapByTestlib {
    @Test
    public void contract() {
      Contracts.navigableMap(TreeMap::new)
          .with(Trait.NULL_VALUES, Trait.FAIL_FAST, Trait.REFUSES_NULL, Trait.SERIALIZABLE)
          .verify();
    }
  }

  /** Guava has no suite for Deque. */
  public static final class ArrayDequeByGuava {
    @Test
    public void contract() {
      requirePass(
          QueueTestSuiteBuilder.using(
                  new TestStringQueueGenerator() {
                    @Override
                    protected Queue<String> create(String[] elements) {
                      return new ArrayDeque<>(Arrays.asList(elements));
                    }
                  })
              .named("ArrayDeque")
              .withFeatures(
                  CollectionFeature.GENERAL_PURPOSE,
                  CollectionFeature.KNOWN_ORDER,
                  CollectionFeature.SERIALIZABLE,
                  CollectionSize.ANY)
              .createTestSuite());
    }
  }

  public static final class TreeMapByGuava {
    /** Building it takes longer than running it, and touches no mutant. */
    private static final junit.framework.Test SUITE =
        NavigableMapTestSuiteBuilder.using(
                new TestStringSortedMapGenerator() {
                  @Override
                  protected SortedMap<String, String> create(Map.Entry<String, String>[] entries) {
                    Map<String, String> given = new java.util.LinkedHashMap<>();
                    Arrays.stream(entries).forEach(one -> given.put(one.getKey(), one.getValue()));
                    return new TreeMap<>(given);
                  }
                })
            .named("TreeMap")
            .withFeatures(
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_NULL_VALUES,
                MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                CollectionFeature.KNOWN_ORDER,
                CollectionFeature.SERIALIZABLE,
                CollectionSize.ANY)
            .createTestSuite();

    @Test
    public void contract() {
      requirePass(SUITE);
    }
  }

  private static void requirePass(junit.framework.Test suite) {
    TestResult result =
        new TestResult() {
          @Override
          public synchronized boolean shouldStop() {
            return !wasSuccessful();
          }
        };
    suite.run(result);
    if (!result.wasSuccessful()) {
      throw new AssertionError(
          result.errorCount() > 0 ? result.errors().nextElement() : result.failures().nextElement());
    }
  }
}
