package io.github.dgrun.testlib.contract;

import java.util.Collection;
import java.util.Map;

/** Compares all that can be read of a subject with its model, once the steps are taken. */
final class FinalState {
  private FinalState() {}

  static void verify(Trial trial) {
    Variables variables = trial.variables;
    if (variables.splits != null) {
      variables.splits.finish();
    }
    if (variables.iterator != null) {
      IteratorOperations.finish(trial, variables.iterator);
    }
    switch (trial.subject.kind()) {
      case MAP -> map(trial, variables.map());
      case COLLECTION, LIST, SET -> collection(trial, variables.root().as(Collection.class));
      default -> {}
    }
    if (variables.submap != null) {
      map(trial, variables.submap);
    }
    if (variables.view != null) {
      collection(trial, variables.view);
    }
  }

  static String iteration(Twin<?> twin) {
    return twin.name()
        + (twin.role() == Twin.Role.MAP ? ".entrySet()" : "")
        + ".iterator().forEachRemaining(System.out::println);";
  }

  private static <T> void items(Trial trial, Twin<T> twin) {
    trial.observe(
        twin, side -> new Contents(Contents.itemsOf(side), twin.ordered()), iteration(twin));
  }

  private static void collection(Trial trial, Twin<Collection<Object>> twin) {
    items(trial, twin);
    trial.observe(twin, Collection::size, twin.name() + ".size();");
    // A list has no index of its elements that could be out of step with them.
    if (twin.role() != Twin.Role.LIST && twin.role() != Twin.Role.VALUES) {
      for (Object item : Contents.itemsOf(twin.model())) {
        trial.observe(twin, side -> side.contains(item), twin.name() + ".contains(%s);", item);
      }
    }
  }

  private static void map(Trial trial, Twin<Map<Object, Object>> twin) {
    items(trial, twin);
    trial.observe(twin, Map::size, twin.name() + ".size();");
    for (Object key : twin.model().keySet()) {
      trial.observe(twin, side -> side.get(key), twin.name() + ".get(%s);", key);
    }
  }
}
