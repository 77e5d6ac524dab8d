package io.github.dgrun.internal.action;

import io.github.dgrun.internal.goal.check.Check;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.cache.Digests;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Whole results, each reused while its facts and the inputs of its actions are unchanged. */
public final class KeptResults {
  /**
   * What a result is found by. Each fact has a name that a user would know it by.
   *
   * @param name what the result is of, which stays the same when the facts change
   * @param shared facts that many keys have
   */
  public record Key(String name, Map<String, String> own, Map<String, String> shared) {}

  /** The rows that were kept, or else why they cannot be used. */
  public record Recalled(Optional<List<List<String>>> rows, String reason) {
    public static Recalled not(String reason) {
      return new Recalled(Optional.empty(), reason);
    }
  }

  private static final int HEADING_ROWS = 3;

  private final Actions actions;
  private final InputLists.Check atStart;
  private final Map<Map<String, String>, String> sharedLists = new ConcurrentHashMap<>();

  KeptResults(Actions actions) {
    this.actions = actions;
    atStart = actions.lists.new Check();
  }

  /** Each file is looked at once, so all results are to be recalled before any test runs. */
  public Recalled recall(Key key) {
    List<List<String>> rows = actions.cache.find(name(key)).orElse(List.of());
    if (rows.isEmpty()) {
      return Recalled.not("no result is kept for it in this checkout");
    }
    return changedFact(rows.get(0).get(0), shared(key), rows.get(1), digests(key.own()))
        .or(() -> atStart.change(rows.get(2)))
        .map(Recalled::not)
        .orElseGet(() -> new Recalled(Optional.of(rows.subList(HEADING_ROWS, rows.size())), ""));
  }

  private Optional<String> changedFact(
      String oldList, String list, List<String> oldOwn, List<String> own) {
    if (oldList.equals(list) && oldOwn.equals(own)) {
      return Optional.empty();
    }
    List<String> before = Lists.concat(sharedFacts(oldList), oldOwn);
    List<String> after = Lists.concat(sharedFacts(list), own);
    return Optional.of(
        Lists.concat(after, before).stream()
                .filter(fact -> before.contains(fact) != after.contains(fact))
                .map(fact -> fact.substring(0, fact.lastIndexOf(' ')))
                .findFirst()
                .orElse("a setting")
            + " changed");
  }

  private List<String> sharedFacts(String list) {
    return actions.cache.find(list).map(rows -> rows.get(0)).orElse(List.of());
  }

  /** Does nothing if the inputs are not all known. */
  public void keep(Key key, Inputs inputs, List<List<String>> rows) {
    if (inputs.obstacle().isEmpty()) {
      List<List<String>> heading =
          List.of(List.of(shared(key)), digests(key.own()), List.copyOf(inputs.lists()));
      actions.cache.put(name(key), Lists.concat(heading, rows));
    }
  }

  private String name(Key key) {
    return "result " + actions.places.checkout() + " " + key.name();
  }

  private String shared(Key key) {
    return sharedLists.computeIfAbsent(
        key.shared(),
        facts ->
            actions.lists.put(
                List.of(Lists.concat(digests(actions.surroundings.get()), digests(facts)))));
  }

  /** A value is kept only as a digest, since a variable may hold a secret. */
  private List<String> digests(Map<String, String> facts) {
    return new TreeMap<>(facts)
        .entrySet().stream()
            .map(fact -> fact.getKey() + " " + Digests.name(actions.places.marked(fact.getValue())))
            .toList();
  }
}
