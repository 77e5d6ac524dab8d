package io.github.dgrun.internal.performance.display;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MarkdownSummaryTest {
  private static final String LONG = "<\uD83D\uDE00".repeat(2000);

  private static BuildOutcome test(String name, int sections, Standing standing) {
    Series series =
        new Series(
            name,
            new Setup("", "", "", Setup.Instrument.WAIT4),
            List.of(new Sample(Map.of(Figure.USER_NS, 1L), Map.of())),
            List.of());
    List<MetricChange> changes =
        IntStream.range(0, sections)
            .mapToObj(n -> new Metric(Metric.Kind.SECTION_TIME, LONG + n))
            .map(
                metric -> new MetricChange(metric, 1, 2, 1, Optional.empty(), 0.05, true, standing))
            .toList();
    return new BuildOutcome.Measured(name, series, Optional.of(series), changes, List.of());
  }

  @Test
  void itFitsAStepSummaryKeepsTheWorstAndSaysWhatItLeftOut() {
    String text =
        MarkdownSummary.text(
            new Summary(
                Optional.of(LONG.repeat(200)),
                List.of(
                    test(LONG, 1000, Standing.IMPROVED),
                    test("same.c", 50, Standing.UNCHANGED),
                    test("worst.c", 1, Standing.REGRESSED)),
                Collections.nCopies(300, LONG)));
    assertThat(text.getBytes(UTF_8).length).isLessThan(1 << 20);
    assertThat(UTF_8.newEncoder().canEncode(text)).isTrue();
    assertThat(text)
        .containsPattern("\\| worst.c .* REGRESSED")
        .containsPattern("lack of room: \\d+ notable rows, \\d+ warnings, 53 other rows");
  }

  @Test
  void aSmallOneIsWhole() {
    assertThat(
            MarkdownSummary.text(
                new Summary(
                    Optional.of("it"), List.of(test("a.c", 3, Standing.UNCHANGED)), List.of())))
        .doesNotContain("Left out")
        .contains("0\" |", "1\" |", "2\" |");
  }
}
