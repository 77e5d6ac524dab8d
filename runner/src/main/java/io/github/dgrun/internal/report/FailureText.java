package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Disk;
import io.github.dgrun.internal.support.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A failed test as the console shows it, in the manner of a compiler's message. */
public final class FailureText {
  private static final int MAX_RESULTS = 10;
  private static final int END_LINES = 15;
  private static final int MAX_WIDTH = 500;

  private FailureText() {}

  public static List<String> lines(TestReport report, String title, Frontend frontend) {
    List<String> lines = new ArrayList<>();
    lines.add(report.verdict() + "  " + title + "  (" + Wording.duration(report.elapsed()) + ")");
    List<Result> unexpected = report.results().stream().filter(Result::fails).toList();
    String source = frontend.source().apply(report);
    String path = Disk.shortPath(report.file());
    for (Result result : unexpected.subList(0, Math.min(MAX_RESULTS, unexpected.size()))) {
      Explanation why = Wording.explain(result);
      String caseName = report.testCase().caseOf(result);
      lines.addAll(
          ("  "
                  + path
                  + (why.line().isPresent() ? ":" + why.line().getAsInt() : "")
                  + ": "
                  + (caseName.isEmpty() ? "" : "in case " + caseName + ": ")
                  + why.headline())
              .lines()
              .toList());
      why.line()
          .ifPresent(
              line ->
                  lineOf(source, line)
                      .ifPresent(
                          text -> lines.add(String.format(Locale.ROOT, "%7d | %s", line, text))));
      if (!why.lead().isEmpty()) {
        lines.add("  " + why.lead());
        ends(why.evidence().replace(report.file().toString(), path).lines().toList())
            .forEach(line -> lines.add("          " + line));
      }
    }
    if (unexpected.size() > MAX_RESULTS) {
      lines.add("  and " + (unexpected.size() - MAX_RESULTS) + " more; see the log");
    }
    return Lists.concat(
        lines.stream().map(FailureText::shortened).toList(),
        List.of("  again:  " + frontend.rerun().apply(report)),
        Stream.of(frontend.repro().apply(report))
            .filter(command -> !command.isEmpty())
            .map(command -> "  repro:  " + command)
            .toList());
  }

  private static Optional<String> lineOf(String source, int line) {
    return source.lines().skip(Math.max(0, line - 1)).findFirst();
  }

  private static List<String> ends(List<String> lines) {
    int left = lines.size() - 2 * END_LINES;
    return left <= 1
        ? lines
        : Lists.concat(
            lines.subList(0, END_LINES),
            List.of("[... " + left + " lines; see the log ...]"),
            lines.subList(END_LINES + left, lines.size()));
  }

  private static String shortened(String line) {
    return line.length() <= MAX_WIDTH ? line : line.substring(0, MAX_WIDTH) + "...";
  }
}
