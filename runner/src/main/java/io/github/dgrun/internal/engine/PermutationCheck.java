package io.github.dgrun.internal.engine;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.ShellWords;
import io.github.dgrun.internal.support.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Holds each permuted pass against the plain one before it. A result that differs gets a FAIL of
 * its own. A test that skips itself or some of its checks in one of the two is counted apart.
 */
public final class PermutationCheck {
  private enum Finding {
    SAME,
    OPTS_OUT,
    DIFFERS
  }

  /** By test and then by result, whose name a test may give twice. */
  private final Map<TestCase, Map<String, List<Verdict>>> plain = new HashMap<>();

  private final Map<Finding, Integer> counts = new EnumMap<>(Finding.class);
  private List<String> flags = List.of();

  public synchronized void start(Pass pass) {
    flags = pass.permutation();
    counts.clear();
    if (flags.isEmpty()) {
      plain.clear();
    }
  }

  /** The report, with a FAIL for each result that the permutation changed. */
  public synchronized TestReport check(TestReport report) {
    Map<String, List<Verdict>> with = new LinkedHashMap<>();
    for (Result result : report.results()) {
      with.computeIfAbsent(result.name(), name -> new ArrayList<>()).add(result.verdict());
    }
    if (flags.isEmpty()) {
      plain.put(report.testCase().wholeFile(), with);
      return report;
    }
    Map<String, List<Verdict>> without =
        plain.getOrDefault(report.testCase().wholeFile().withoutPermutation(), Map.of());
    boolean skipped = skips(without) || skips(with);
    List<Result> differences = new ArrayList<>();
    for (String name : new LinkedHashSet<>(Lists.concat(without.keySet(), with.keySet()))) {
      compare(
              name,
              without.getOrDefault(name, List.of()),
              with.getOrDefault(name, List.of()),
              skipped)
          .ifPresent(differences::add);
    }
    Finding finding =
        !differences.isEmpty()
            ? Finding.DIFFERS
            : with.equals(without) ? Finding.SAME : Finding.OPTS_OUT;
    counts.merge(finding, 1, Integer::sum);
    return report.withResults(Lists.concat(report.results(), differences));
  }

  private static boolean skips(Map<String, List<Verdict>> results) {
    return results.values().stream().anyMatch(verdicts -> verdicts.contains(Verdict.UNSUPPORTED));
  }

  private Optional<Result> compare(
      String name, List<Verdict> without, List<Verdict> with, boolean skipped) {
    boolean oneSided =
        Stream.of(without, with)
            .anyMatch(side -> side.isEmpty() || side.contains(Verdict.UNSUPPORTED));
    boolean unexpected = Lists.concat(without, with).stream().anyMatch(Verdict::isUnexpected);
    if (Set.copyOf(without).equals(Set.copyOf(with)) || (oneSided && (skipped || !unexpected))) {
      return Optional.empty();
    }
    String mode = ShellWords.join(flags);
    // A lost connection, for one, says nothing about the flags.
    boolean unknown = Lists.concat(without, with).contains(Verdict.UNRESOLVED);
    return Optional.of(
        new Result(
            unknown ? Verdict.UNRESOLVED : Verdict.FAIL,
            name + " (same result with " + mode + ")",
            new Reason.Stated(
                "%s without %s, and %s with it: %s"
                    .formatted(words(without), mode, words(with), name))));
  }

  private static String words(List<Verdict> verdicts) {
    return verdicts.isEmpty() ? "no result" : Verdict.worst(verdicts).toString();
  }

  /** The account of a permuted pass that has ended. */
  public synchronized Optional<Event> summary() {
    if (flags.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Event.info(
            "With %s: %s the same, %s different, %s opted out."
                .formatted(
                    ShellWords.join(flags),
                    Text.count(counts.getOrDefault(Finding.SAME, 0), "test"),
                    counts.getOrDefault(Finding.DIFFERS, 0),
                    counts.getOrDefault(Finding.OPTS_OUT, 0))));
  }
}
