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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds out whether each test of a run is in its own shard, once, with its own results. */
final class Roll {
  /** By a variation's place in the run, and then by test: the shard that holds it. */
  private final Map<Integer, NavigableMap<String, Integer>> holders = new HashMap<>();

  private final Map<Integer, String> deals = new HashMap<>();

  /** Tests of which no result bears the test's name. Tcl may name a result as it likes. */
  private final List<Stranger> strangers = new ArrayList<>();

  private record Stranger(ShardResults shard, int pass, String test, String result) {}

  private Roll() {}

  /** Refuses the finished shards of one run, unless that is so. */
  static void call(List<ShardResults> shards) {
    Roll roll = new Roll();
    shards.forEach(roll::read);
    roll.strangers.forEach(roll::requireNoOtherOwner);
    shards.forEach(roll::requireTheCount);
    shards.forEach(roll::requireTheDeal);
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
        } else if (entry.get().event() instanceof Event.TestFinished finished) {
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
        && names.stream().flatMap(Roll::starts).noneMatch(test.name()::equals)) {
      strangers.add(new Stranger(shard, pass, test.name(), names.get(0)));
    }
  }

  /** Each start of a result's name that could be its test's. */
  private static Stream<String> starts(String result) {
    return IntStream.rangeClosed(1, result.length())
        .filter(end -> end == result.length() || " :".indexOf(result.charAt(end)) >= 0)
        .mapToObj(end -> result.substring(0, end));
  }

  private void requireNoOtherOwner(Stranger stranger) {
    if (starts(stranger.result()).anyMatch(tests(stranger.pass())::containsKey)) {
      throw refusal(
          stranger.shard(), stranger.test() + " has another test's result: " + stranger.result());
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
}
