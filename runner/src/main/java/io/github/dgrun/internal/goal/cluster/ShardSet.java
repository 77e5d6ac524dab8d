package io.github.dgrun.internal.goal.cluster;

import io.github.dgrun.internal.goal.check.Split;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.ResultsReader;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds out whether some shards are all of one run, and nothing else. */
final class ShardSet {

  private static final int MAX_NAMED = 20;

  /** By a variation's place in the run, and then by test: the shard that holds it. */
  private final Map<Integer, NavigableMap<String, Integer>> holders = new HashMap<>();

  private final Map<Integer, String> deals = new HashMap<>();

  /** Tests of which no result bears the test's name. Tcl may name a result as it likes. */
  private final List<OddResult> oddResults = new ArrayList<>();

  private record OddResult(ShardResults shard, int pass, String test, String result) {}

  private ShardSet() {}

  /** Refuses shards unless each test is in its own shard, once, with its own results. */
  private static void requireEachTestOnce(List<ShardResults> shards) {
    ShardSet set = new ShardSet();
    shards.forEach(set::read);
    set.oddResults.forEach(set::requireNoOtherOwner);
    shards.forEach(set::requireTheCount);
    shards.forEach(set::requireTheDeal);
  }

  private NavigableMap<String, Integer> tests(int pass) {
    return holders.computeIfAbsent(pass, unused -> new TreeMap<>());
  }

  private void read(ShardResults shard) {
    int pass = -1;
    try (ResultsReader reader = new ResultsReader(shard.file())) {
      for (var entry = reader.next(); entry.isPresent(); entry = reader.next()) {
        if (entry.get().event() instanceof Event.VariationStarted) {
          pass++;
        } else if (entry.get().event() instanceof Event.TestFinished finished
            && !finished.report().testCase().file().isUnplanned()) {
          add(shard, pass, finished.report());
        }
      }
    }
  }

  private void add(ShardResults shard, int pass, TestReport test) {
    if (pass < 0 || !shard.variations().get(pass).name().equals(test.variation())) {
      throw refusal(shard, test.name() + " on " + test.variation() + " is under another variation");
    }
    Integer twin = tests(pass).put(test.name(), shard.shard().index());
    if (twin != null) {
      throw refusal(
          shard,
          twin == shard.shard().index()
              ? test.name() + " is in it twice"
              : "%s is in shard %s/%s too".formatted(test.name(), twin, shard.shard().count()));
    }
    List<String> names = test.results().stream().map(Result::name).toList();
    if (!names.isEmpty()
        && test.testCase().file().driver().isEmpty()
        && names.stream().flatMap(ShardSet::starts).noneMatch(test.name()::equals)) {
      oddResults.add(new OddResult(shard, pass, test.name(), names.get(0)));
    }
  }

  /** Each start of a result's name that could be its test's. */
  private static Stream<String> starts(String result) {
    return IntStream.rangeClosed(1, result.length())
        .filter(end -> end == result.length() || " :".indexOf(result.charAt(end)) >= 0)
        .mapToObj(end -> result.substring(0, end));
  }

  private void requireNoOtherOwner(OddResult odd) {
    if (starts(odd.result()).anyMatch(tests(odd.pass())::containsKey)) {
      throw refusal(odd.shard(), odd.test() + " has another test's result: " + odd.result());
    }
  }

  private void requireTheCount(ShardResults shard) {
    for (int pass = 0; pass < shard.variations().size(); pass++) {
      Event.VariationStarted variation = shard.variations().get(pass);
      int held = Collections.frequency(tests(pass).values(), shard.shard().index());
      if (held != variation.tests()) {
        throw refusal(
            shard,
            "it was given %s on %s, but holds %s"
                .formatted(Text.count(variation.tests(), "test"), variation.name(), held));
      }
    }
  }

  private void requireTheDeal(ShardResults shard) {
    for (int pass = 0; pass < shard.variations().size(); pass++) {
      String variation = shard.variations().get(pass).name();
      String found = deals.computeIfAbsent(pass, index -> Split.deal(tests(index)));
      if (!shard.whole().getOrDefault(Split.DEAL + variation, found).equals(found)) {
        throw new CannotRunException(
            "the shards do not hold the tests that they were given on "
                + variation
                + ": a test has another name, or is in another shard");
      }
    }
  }

  private static CannotRunException refusal(ShardResults shard, String problem) {
    return new CannotRunException("the shard in " + shard.folder() + " is damaged: " + problem);
  }

  /** The shards in order. A missing, repeated, unfinished or mismatched one is refused. */
  static List<ShardResults> whole(List<ShardResults> shards) {
    for (ShardResults shard : shards) {
      if (shard.unfinished().isPresent()) {
        throw new CannotRunException(
            "the shard in " + shard.folder() + " is unfinished: " + shard.unfinished().get());
      }
    }
    ShardResults first = shards.get(0);
    Map<Integer, ShardResults> byIndex = new HashMap<>();
    for (ShardResults shard : shards) {
      requireSameRun(first, shard);
      ShardResults twin = byIndex.put(shard.shard().index(), shard);
      if (twin != null) {
        throw new CannotRunException(
            "shard %s is repeated: it is in %s and in %s"
                .formatted(shard.shard(), twin.folder(), shard.folder()));
      }
    }
    int count = first.shard().count();
    if (byIndex.size() < count) {
      String missing =
          IntStream.rangeClosed(1, count)
              .filter(index -> !byIndex.containsKey(index))
              .limit(MAX_NAMED)
              .mapToObj(index -> index + "/" + count)
              .collect(Collectors.joining(", "));
      throw new CannotRunException(
          "only %s of %s shards are given; missing: %s%s"
              .formatted(
                  byIndex.size(),
                  count,
                  missing,
                  count - byIndex.size() > MAX_NAMED ? ", ..." : ""));
    }
    requireEachTestOnce(shards);
    return shards.stream().sorted(Comparator.comparingInt(shard -> shard.shard().index())).toList();
  }

  private static void requireSameRun(ShardResults one, ShardResults other) {
    if (one.shard().count() != other.shard().count()) {
      throw mismatch(
          one, other, "the number of shards", one.shard().count(), other.shard().count());
    }
    SortedSet<String> facts = new TreeSet<>(one.whole().keySet());
    facts.addAll(other.whole().keySet());
    facts.removeIf(fact -> fact.startsWith(Split.DEAL));
    for (String fact : facts) {
      String ones = one.whole().getOrDefault(fact, "none");
      String others = other.whole().getOrDefault(fact, "none");
      if (!ones.equals(others)) {
        throw mismatch(one, other, fact.replaceFirst("^\\d+ ", ""), ones, others);
      }
    }
  }

  private static CannotRunException mismatch(
      ShardResults one, ShardResults other, String fact, Object ones, Object others) {
    return new CannotRunException(
        "the shards are not of one run: they differ in "
            + fact
            + ("\n  " + one.folder() + ": " + ones)
            + ("\n  " + other.folder() + ": " + others));
  }
}
