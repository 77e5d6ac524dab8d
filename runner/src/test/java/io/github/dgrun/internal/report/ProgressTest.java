package io.github.dgrun.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void theTimeLeftCountsDownThoughThePaceSwings() {
    Random random = new Random(1);
    // As in a library's suite: folders of quick tests, and folders of tests ten times as slow.
    double[] lengths =
        IntStream.range(0, 8000)
            .mapToDouble(n -> random.nextDouble() * (n / 200 % 2 == 0 ? 0.2 : 2))
            .toArray();
    double all = Arrays.stream(lengths).sum();
    TimeLeft estimate = new TimeLeft();
    double now = 0;
    long least = Long.MAX_VALUE;
    for (int done = 1; done <= lengths.length * 9 / 10; done++) {
      now += lengths[done - 1];
      estimate.advance((double) done / lengths.length, now);
      Optional<Duration> left = estimate.at(now);
      if (done >= lengths.length / 4) {
        long seconds = left.orElseThrow().toSeconds();
        least = Math.min(least, seconds);
        assertThat(seconds / (all - now)).isBetween(0.8, 1.2);
        assertThat((double) seconds / least).isLessThan(1.05);
      }
    }
  }

  @Test
  void nothingIsForetoldFromTheFirstFewTests() {
    TimeLeft estimate = new TimeLeft();
    estimate.advance(0.01, 10);
    assertThat(estimate.at(10)).isEmpty();
    estimate.advance(0.25, 20);
    assertThat(estimate.at(20)).contains(Duration.ofSeconds(60));
  }

  @Test
  void oneOfSeveralProcessesCountsItsShare() {
    Progress progress = new Progress(new Frontend(line -> {}, 0, TestReport::name), 1000);
    TestCase test = TestCase.of("a.c", Path.of("a.c"), "unix");
    for (int done = 0; done < 10; done++) {
      progress.add(
          TestReport.reused(test, List.of(new Result(Verdict.PASS, "a.c", new Reason.Held()))));
    }
    assertThat(progress.line()).startsWith("[10/1000] ");
    progress.advance(new Event.Advanced(0.04, 30));
    assertThat(progress.line()).startsWith("[10/~250] ");
  }
}
