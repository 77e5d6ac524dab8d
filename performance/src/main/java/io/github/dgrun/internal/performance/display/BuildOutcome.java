package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What became of one build of one test. */
public sealed interface BuildOutcome {
  String name();

  /** A word or two for it. */
  String verdictWords();

  /**
   * It ran every time.
   *
   * @param before what it was compared with
   */
  record Measured(String name, Series series, Optional<Series> before, List<MetricChange> changes)
      implements BuildOutcome {
    public Optional<MetricChange.Standing> standing() {
      return MetricChange.worst(changes);
    }

    /** The titles of the sections whose clock could hide a regression. */
    public List<String> tooShort() {
      return changes.stream()
          .filter(change -> change.standing() == MetricChange.Standing.TOO_SHORT)
          .filter(change -> change.metric().isOfSection())
          .map(change -> change.metric().title())
          .toList();
    }

    /** The titles of the sections that some of the compared samples have and others lack. */
    public List<String> uncompared() {
      return before.stream()
          .flatMap(old -> Stream.concat(series.samples().stream(), old.samples().stream()))
          .flatMap(sample -> sample.sections().keySet().stream())
          .distinct()
          .filter(
              section ->
                  changes.stream().noneMatch(change -> change.metric().section().equals(section)))
          .map(section -> new Metric(Metric.Kind.SECTION_TIME, section).title())
          .toList();
    }

    /** What was sampled, and the instructions if they were called on. */
    List<Metric> metrics() {
      return Stream.concat(
              Metric.of(series.samples()).stream(), changes.stream().map(MetricChange::metric))
          .distinct()
          .toList();
    }

    Optional<MetricChange> change(Metric metric) {
      return changes.stream().filter(change -> change.metric().equals(metric)).findFirst();
    }

    @Override
    public String verdictWords() {
      return standing().map(MetricChange.Standing::words).orElse("measured");
    }
  }

  /** It failed, was skipped, or is not a test that runs. */
  record Unmeasured(String name, Verdict verdict, List<Result> results) implements BuildOutcome {
    @Override
    public String verdictWords() {
      return verdict + ", not measured";
    }
  }
}
