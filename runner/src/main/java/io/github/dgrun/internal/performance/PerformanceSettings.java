package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.base.CannotRunException;
import io.github.dgrun.internal.profile.PerformanceRules;
import io.github.dgrun.internal.run.SuiteSettings;
import io.github.dgrun.internal.run.ToolSettings;
import io.github.dgrun.internal.suite.Globs;
import io.github.dgrun.internal.suite.Selection;
import io.github.dgrun.internal.suite.TestFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * All that the command line or a mojo tells {@link PerformanceCheck}. What is null has a default.
 *
 * @param against the configuration to compare with, in place of a baseline
 * @param threshold the least change that counts, in percent
 * @param budget the seconds that measuring may take
 */
public record PerformanceSettings(
    SuiteSettings suite,
    Selection selection,
    ToolSettings tools,
    Optional<ToolSettings> against,
    int jobs,
    Set<Option> options,
    @Nullable Path baseline,
    @Nullable Path history,
    @Nullable Integer repeats,
    @Nullable Double threshold,
    @Nullable Integer budget) {

  private static final int MAX_REPEATS = 100;
  private static final Duration BUDGET_FOR_EACH = Duration.ofMinutes(2);

  /** The switches. */
  public enum Option {
    UPDATE,
    INSTRUCTIONS,
    FAIL_ON_NOISE;

    public static Set<Option> of(boolean update, boolean instructions, boolean failOnNoise) {
      return Map.of(UPDATE, update, INSTRUCTIONS, instructions, FAIL_ON_NOISE, failOnNoise)
          .entrySet()
          .stream()
          .filter(Map.Entry::getValue)
          .map(Map.Entry::getKey)
          .collect(Collectors.toUnmodifiableSet());
    }
  }

  public PerformanceSettings {
    if (jobs < 1) {
      throw new CannotRunException("the number of jobs must be at least 1, not " + jobs);
    } else if (repeats != null && (repeats < 1 || repeats > MAX_REPEATS)) {
      throw new CannotRunException("repeats must be from 1 to " + MAX_REPEATS + ", not " + repeats);
    } else if (threshold != null && !(threshold > 0 && Double.isFinite(threshold))) {
      throw new CannotRunException("the threshold must be a percentage above 0, not " + threshold);
    } else if (budget != null && budget < 1) {
      throw new CannotRunException("the budget must be at least 1 second, not " + budget);
    } else if (against.isPresent() && (baseline != null || options.contains(Option.UPDATE))) {
      throw new CannotRunException(
          "a run against another configuration neither reads nor updates a baseline");
    }
  }

  boolean has(Option option) {
    return options.contains(option);
  }

  /** Where the reports that {@code check} writes too are kept apart from its own. */
  Path reports() {
    return suite.output().resolve("performance");
  }

  Path historyFolder() {
    return history == null ? reports().resolve("history") : history;
  }

  int samples() {
    return Objects.requireNonNullElse(repeats, has(Option.INSTRUCTIONS) ? 3 : 10);
  }

  Duration budgetFor(int builds) {
    return budget == null ? BUDGET_FOR_EACH.multipliedBy(builds) : Duration.ofSeconds(budget);
  }

  /** The least change that counts in a test, as a fraction. */
  double thresholdFor(TestFile test, PerformanceRules rules) {
    double usual = Objects.requireNonNullElse(threshold, has(Option.INSTRUCTIONS) ? 1.0 : 5.0);
    return rules.thresholds().stream()
            .filter(rule -> new Globs(rule.files()).test(test.name()))
            .map(PerformanceRules.Threshold::percent)
            .findFirst()
            .orElse(usual)
        / 100;
  }
}
