package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.TestReport;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** For the console: a column for each pass of a run that has several compilers. */
final class CompilerTable {
  private static final int MAX_ROWS = 30;

  private final List<String> passes;
  private final Map<String, Map<String, Cell>> tests = new TreeMap<>();

  private record Cell(String word, boolean failed) {}

  CompilerTable(List<String> variations) {
    passes = variations.stream().filter(name -> !Pass.named(name).compiler().isEmpty()).toList();
  }

  /** Takes the report, if it belongs in a column. */
  boolean add(TestReport report) {
    if (!passes.contains(report.variation())) {
      return false;
    }
    String word = report.isKnownFailure() ? "KNOWN" : report.verdict().name();
    tests
        .computeIfAbsent(report.name(), name -> new HashMap<>())
        .put(report.variation(), new Cell(word, report.failed()));
    return true;
  }

  /** The tests that failed, then those on which the compilers differ, then the counts. */
  List<String> lines() {
    if (tests.isEmpty()) {
      return List.of();
    }
    List<String> notable =
        tests.entrySet().stream()
            .filter(
                test -> failed(test.getValue()) || Set.copyOf(test.getValue().values()).size() > 1)
            .sorted(Comparator.comparing(test -> !failed(test.getValue())))
            .map(Map.Entry::getKey)
            .toList();
    List<List<String>> rows = new ArrayList<>();
    boolean onePlace =
        passes.stream().map(name -> Pass.named(name).withCompiler("")).distinct().count() == 1;
    rows.add(row("", pass -> onePlace ? Pass.named(pass).compiler() : pass));
    for (String name : notable.stream().limit(MAX_ROWS).toList()) {
      Map<String, Cell> cells = Objects.requireNonNull(tests.get(name));
      rows.add(row(name, pass -> Optional.ofNullable(cells.get(pass)).map(Cell::word).orElse("-")));
    }
    if (notable.size() > MAX_ROWS) {
      rows.add(row("and " + (notable.size() - MAX_ROWS) + " more", pass -> ""));
    }
    rows.add(row("failed", this::count));
    String format =
        IntStream.rangeClosed(0, passes.size())
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .mapToObj(width -> "%-" + width + "s")
            .collect(Collectors.joining("  "));
    return rows.stream().map(row -> format.formatted(row.toArray()).stripTrailing()).toList();
  }

  private static boolean failed(Map<String, Cell> cells) {
    return cells.values().stream().anyMatch(Cell::failed);
  }

  private String count(String pass) {
    List<Cell> column =
        tests.values().stream().flatMap(cells -> Stream.ofNullable(cells.get(pass))).toList();
    return column.stream().filter(Cell::failed).count() + " of " + column.size();
  }

  private List<String> row(String title, UnaryOperator<String> cell) {
    return Stream.concat(Stream.of(title), passes.stream().map(cell)).toList();
  }
}
