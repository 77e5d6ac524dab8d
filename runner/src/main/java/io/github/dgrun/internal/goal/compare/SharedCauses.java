package io.github.dgrun.internal.goal.compare;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.report.Causes;
import io.github.dgrun.internal.report.ResultsFile;
import io.github.dgrun.internal.report.ResultsReader;
import io.github.dgrun.internal.support.CannotRunException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The causes that several regressions share. A {@code .sum} has none, but the results beside it do.
 */
final class SharedCauses {
  private final Causes causes = new Causes();
  private final Map<Change, Causes.Group> groups = new HashMap<>();

  SharedCauses(Path sum, SumFile run, List<Change> changes) {
    Path results = sum.resolveSibling(ResultsFile.NAME);
    Map<String, List<Change>> byTest =
        changes.stream()
            .filter(Change::isRegression)
            .collect(Collectors.groupingBy(change -> change.name().split(":? ", 2)[0]));
    if (byTest.size() < 2 || !Files.isRegularFile(results)) {
      return;
    }
    Set<SumFile.Line> lines = new HashSet<>(run.lines());
    try (ResultsReader reader = new ResultsReader(results)) {
      for (var entry = reader.next(); entry.isPresent(); entry = reader.next()) {
        if (entry.get().event() instanceof Event.TestFinished finished
            && isOfRun(finished.report(), lines)) {
          TestReport test = finished.report();
          add(test, entry.get(), byTest.getOrDefault(test.name(), List.of()));
        }
      }
    } catch (CannotRunException e) {
      // The user named the .sum file, which is compared without them.
      groups.clear();
    }
    groups.values().removeIf(group -> group.count() < 2);
  }

  /** The folder's results may be of a later run. */
  private static boolean isOfRun(TestReport test, Set<SumFile.Line> lines) {
    return test.results().stream()
        .filter(Result::fails)
        .allMatch(
            one ->
                lines.contains(
                    new SumFile.Line(test.variation(), one.verdict(), one.name().strip())));
  }

  private void add(TestReport test, ResultsReader.Entry entry, List<Change> named) {
    List<Change> own =
        named.stream()
            .filter(
                change ->
                    change.variation().isEmpty() || change.variation().equals(test.variation()))
            .toList();
    if (!own.isEmpty()) {
      causes
          .add(test, test.name(), entry.source(), entry.again())
          .ifPresent(group -> own.forEach(change -> groups.put(change, group)));
    }
  }

  boolean explains(Change change) {
    return groups.containsKey(change);
  }

  /** An entry for each cause. */
  List<String> lines() {
    return causes.shared().stream()
        .filter(new HashSet<>(groups.values())::contains)
        .flatMap(
            group ->
                Stream.of(
                    "! " + group.count() + " tests fail for one cause: " + group.title(),
                    "    smallest:  " + group.smallest().get(0).title(),
                    ""))
        .toList();
  }
}
