package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.config.Setting;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.support.Lists;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.toolchain.javac.JvmFlags;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Gives a result for whatever a run could not compare. Each is red unless the user has allowed it,
 * or a revision proves that what it lacks is new.
 *
 * @param opponent what the run is compared with, in words
 */
record Gaps(PerformanceSettings settings, Optional<String> opponent) {
  /** Why a run without a baseline is red, and how to go on. */
  String noBaseline() {
    return "there is no baseline; record one with %s, compare with a revision by %s, or only measure with %s"
        .formatted(
            spell(PerformanceSettings.UPDATE),
            spell(PerformanceSettings.AGAINST_REF),
            spell(PerformanceSettings.ALLOW_MISSING));
  }

  /**
   * For a build that was measured.
   *
   * @param isNew whether a revision is known to lack its file
   */
  List<Result> of(String name, TestFile test, Series now, Optional<Series> before, boolean isNew) {
    if (settings.has(PerformanceSettings.UPDATE)) {
      return List.of();
    } else if (opponent.isEmpty()) {
      return settings.has(PerformanceSettings.ALLOW_MISSING)
          ? List.of()
          : List.of(Verdicts.open(Verdict.UNRESOLVED, name + " comparison", noBaseline()));
    } else if (before.isEmpty()) {
      return List.of(added(name, name, isNew));
    }
    return Lists.concat(
        setup(name, test, now, before.get()), parts(name, now.samples(), before.get().samples()));
  }

  /** For a build that only the other side has. */
  Result vanished(String name) {
    return gone(name, name);
  }

  /** For a build that the other configuration skips, or expects to fail. */
  Result unmeasuredThere(String name) {
    return added(name, name, false);
  }

  private List<Result> setup(String name, TestFile test, Series now, Series before) {
    if (settings.isInterleaved() || settings.has(PerformanceSettings.ANY_SETUP)) {
      return List.of();
    }
    // Maven hands every property of its command line to a test, and most mean nothing to it.
    String source = test.language() == Language.JAVA ? Text.read(test.path()) : "";
    Predicate<String> idle =
        flag ->
            !source.isEmpty()
                && JvmFlags.isOwnProperty(flag)
                && !source.contains('"' + flag.substring(2).split("=", 2)[0] + '"');
    List<String> differences =
        now.setup().essence(idle).differencesFrom(before.setup().essence(idle));
    return differences.isEmpty()
        ? List.of()
        : List.of(
            Verdicts.open(
                Verdict.UNRESOLVED,
                name + " setup",
                "%s; that could hide a regression, so record it again with %s, or trust it with %s"
                    .formatted(
                        String.join("; ", differences),
                        spell(PerformanceSettings.UPDATE),
                        spell(PerformanceSettings.ANY_SETUP))));
  }

  /** The process and the sections that not all the samples have. */
  private List<Result> parts(String name, List<Sample> now, List<Sample> before) {
    Set<Metric> always = new HashSet<>(Metric.of(now));
    Set<Metric> formerly = new HashSet<>(Metric.of(before));
    Set<Metric> ever = Metric.costs(before);
    Set<Metric> present = Metric.costs(now);
    List<Result> results = new ArrayList<>();
    for (Metric part : Metric.costs(Lists.concat(now, before))) {
      String title = name + " " + part.title();
      if (!present.contains(part)) {
        results.add(gone(title, part.title()));
      } else if (!ever.contains(part)) {
        boolean proven = settings.given().find(PerformanceSettings.AGAINST_REF).isPresent();
        results.add(added(title, part.title(), proven));
      } else if (!always.contains(part) || !formerly.contains(part)) {
        results.add(
            missing(
                title, part.title() + " is in only some of the runs", "report it in each, or "));
      }
    }
    return results;
  }

  private Result added(String name, String what, boolean proven) {
    return proven
        ? Verdicts.open(
            Verdict.UNTESTED,
            name + " comparison",
            what + " is new since " + opponent.orElseThrow())
        : missing(name, what + " is not in " + opponent.orElseThrow(), byUpdate("record"));
  }

  private Result gone(String name, String what) {
    return missing(
        name,
        what + " is in " + opponent.orElseThrow() + ", but not in this run",
        byUpdate("drop"));
  }

  private String byUpdate(String verb) {
    return settings.isInterleaved()
        ? ""
        : verb + " it with " + spell(PerformanceSettings.UPDATE) + ", or ";
  }

  private Result missing(String name, String problem, String remedy) {
    return settings.has(PerformanceSettings.ALLOW_MISSING)
        ? Verdicts.open(Verdict.UNTESTED, name + " comparison", problem)
        : Verdicts.open(
            Verdict.UNRESOLVED,
            name + " comparison",
            problem + "; " + remedy + "let it go with " + spell(PerformanceSettings.ALLOW_MISSING));
  }

  private String spell(Setting<?> setting) {
    return settings.given().spell(setting);
  }
}
