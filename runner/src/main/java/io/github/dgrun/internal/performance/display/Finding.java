package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.statistics.Change;
import io.github.dgrun.internal.result.Result;
import io.github.dgrun.internal.result.Verdict;
import java.util.List;
import java.util.Optional;

/** What became of one build of one test. */
public sealed interface Finding {
  String name();

  /** A word or two for it. */
  String verdictWords();

  /**
   * It ran every time.
   *
   * @param before what it was compared with
   */
  record Measured(String name, Series series, Optional<Series> before, List<Change> changes)
      implements Finding {
    public Optional<Change.Standing> standing() {
      return Change.worst(changes);
    }

    Optional<Change> change(Metric metric) {
      return changes.stream().filter(change -> change.metric().equals(metric)).findFirst();
    }

    @Override
    public String verdictWords() {
      return standing().map(Change.Standing::words).orElse("measured");
    }
  }

  /** It failed, was skipped, or is not a test that runs. */
  record Unmeasured(String name, Verdict verdict, List<Result> results) implements Finding {
    @Override
    public String verdictWords() {
      return verdict + ", not measured";
    }
  }
}
