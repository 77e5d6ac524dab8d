package io.github.dgrun.internal.engine.known;

import io.github.dgrun.internal.model.Depth;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.support.Lists;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One variation's entries, and what its results say of them. Many threads use it at once. */
final class Manifest {
  private final List<Entry> entries;
  private final LocalDate today;
  private final Map<String, List<Entry>> byName;
  private final Map<String, List<Entry>> byFirstWord;
  private final List<Entry> globs;
  private final Set<Entry> needed = ConcurrentHashMap.newKeySet();
  private final Set<Entry> tried = ConcurrentHashMap.newKeySet();
  private final Set<String> unlisted = ConcurrentHashMap.newKeySet();

  Manifest(List<Entry> entries, LocalDate today) {
    this.entries = entries;
    this.today = today;
    byName = entries.stream().collect(Collectors.groupingBy(Entry::name));
    byFirstWord = entries.stream().collect(Collectors.groupingBy(entry -> firstWord(entry.name())));
    globs = entries.stream().filter(Entry::hasWildcard).toList();
  }

  private static String firstWord(String name) {
    return name.split("[\\s:]", 2)[0];
  }

  /** The report with its listed failures marked. */
  TestReport mark(TestReport report) {
    return marked(
        report, result -> listing(result, report).anyMatch(entry -> !entry.hasExpired(today)));
  }

  /** The report with those failures marked that an update will list. An expired one stays red. */
  TestReport markUnlisted(TestReport report) {
    return marked(report, result -> listing(result, report).findAny().isEmpty());
  }

  private static TestReport marked(TestReport report, Predicate<Result> known) {
    return report.withResults(
        report.results().stream()
            .map(result -> result.fails() && known.test(result) ? result.asKnownFailure() : result)
            .toList());
  }

  private Stream<Entry> listing(Result result, TestReport report) {
    return naming(result, report).filter(entry -> entry.state().equals(result.verdict().name()));
  }

  /** The entries that name a result. One that equals a result of the test is never a glob. */
  private Stream<Entry> naming(Result result, TestReport report) {
    String name = Entry.canonical(result.name());
    Predicate<Entry> isLiteral =
        glob ->
            report.results().stream()
                .anyMatch(one -> Entry.canonical(one.name()).equals(glob.name()));
    return Stream.concat(
        byName.getOrDefault(name, List.of()).stream(),
        globs.stream().filter(glob -> glob.globMatches(name) && !isLiteral.test(glob)));
  }

  /** Notes which entries a test's final report needed or made stale, and what none lists. */
  void record(TestReport report, Depth depth) {
    for (Result result : Lists.concat(report.earlierFailures(), report.results())) {
      if (result.verdict().isUnexpected()) {
        listing(result, report).forEach(needed::add);
      } else if (result.verdict().isAsExpected()) {
        naming(result, report).forEach(tried::add);
      }
    }
    report.results().stream()
        .filter(result -> result.verdict().isUnexpected())
        .filter(result -> listing(result, report).findAny().isEmpty())
        .forEach(result -> unlisted.add(Entry.text(result)));
    // Some results, such as a missing program, have no passing form: they just go away.
    if (depth == Depth.AS_WRITTEN && report.verdict().isAsExpected()) {
      String test = Entry.canonical(report.name());
      byFirstWord.getOrDefault(firstWord(test), List.of()).stream()
          .filter(
              entry ->
                  (entry.name() + " ").startsWith(test + " ")
                      || entry.name().startsWith(test + ":"))
          .forEach(tried::add);
    }
  }

  List<Entry> entries() {
    return entries;
  }

  /** Whether the entry's test ran, and did not fail as the entry says. */
  boolean nowPasses(Entry entry) {
    return !entry.flaky() && tried.contains(entry) && !needed.contains(entry);
  }

  /** The failures that no entry lists, as a manifest would. */
  Set<String> unlisted() {
    return unlisted;
  }
}
