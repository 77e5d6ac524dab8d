package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import java.util.List;
import java.util.Optional;

/** What became of one build of one test. */
public sealed interface BuildOutcome {
  String name();

  /** A word or two for it. */
  String verdictWords();

  /**
   * It ran every time.
   *
   * @param before what it was compared with
   * @param gaps a result for each part of it that was not compared
   */
  record Measured(
      String name,
      Series series,
      Optional<Series> before,
      List<MetricChange> changes,
      List<Result> gaps)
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

    /** Whether its only fault is that it was not compared, in whole or in part. */
    boolean isUncompared() {
      return gaps.stream().anyMatch(gap -> gap.fails() || changes.isEmpty())
          && standing().filter(one -> one.compareTo(MetricChange.Standing.IMPROVED) < 0).isEmpty();
    }

    @Override
    public String verdictWords() {
      return isUncompared()
          ? "not compared"
          : standing().map(MetricChange.Standing::words).orElse("measured");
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
