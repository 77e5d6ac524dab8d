package io.github.dgrun.testlib.contract;

import io.github.dgrun.testlib.TrackedValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** The suite of each broken collection. it/compare/guava-testlib scores the same ones. */
final class PlantedBugs {
  private PlantedBugs() {}

  static Map<String, ContractSuite> suites() {
    Map<String, ContractSuite> suites = new LinkedHashMap<>();
    BrokenLists.<TrackedValue>all().forEach((bug, factory) -> suites.put(bug, list(factory)));
    BrokenTables.<TrackedValue>sets().forEach((bug, factory) -> suites.put(bug, set(factory)));
    BrokenTables.<TrackedValue, TrackedValue>maps()
        .forEach((bug, factory) -> suites.put(bug, map(factory)));
    return suites;
  }

  static ContractSuite list(Function<List<TrackedValue>, List<TrackedValue>> factory) {
    return Contracts.list(factory).with(Trait.NULL_ELEMENTS, Trait.FAIL_FAST);
  }

  static ContractSuite set(Function<List<TrackedValue>, Set<TrackedValue>> factory) {
    return Contracts.set(factory).with(Trait.NULL_ELEMENTS, Trait.FAIL_FAST);
  }

  static ContractSuite map(
      Function<Map<TrackedValue, TrackedValue>, Map<TrackedValue, TrackedValue>> factory) {
    return Contracts.map(factory).with(Trait.NULL_KEYS, Trait.NULL_VALUES);
  }

  /** The number of steps that a failure's message states. */
  static int steps(String message) {
    return Integer.parseInt(message.replaceAll("(?s).*? failed after (\\d+) step.*", "$1"));
  }
}
