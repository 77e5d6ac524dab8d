package io.github.dgrun.internal.goal.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Size;

class BalanceTest {
  @Property(tries = 100, seed = "3")
  void shardsDifferByAtMostTheLongestTestWhateverTheOrder(
      @ForAll @Size(min = 1, max = 60) List<@LongRange(min = 1, max = 9999) Long> times,
      @ForAll @IntRange(min = 1, max = 9) int count) {
    Map<String, Long> timings = new HashMap<>();
    times.forEach(time -> timings.put("t" + timings.size(), time));
    List<String> tests = new ArrayList<>(timings.keySet());
    Map<String, Integer> shards = Balance.assign(tests, timings, count);
    Collections.shuffle(tests, new Random(1));
    assertThat(Balance.assign(tests, timings, count)).isEqualTo(shards).containsOnlyKeys(tests);

    long[] loads = new long[count];
    shards.forEach((test, shard) -> loads[shard - 1] += timings.get(test));
    Arrays.sort(loads);
    assertThat(loads[count - 1] - loads[0]).isLessThanOrEqualTo(Collections.max(times));
  }
}
