package io.github.dgrun.internal.format.tcl;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a suite says outside its drivers: as it is loaded, and as it cleans up. Every worker says
 * much the same, so each thing is kept once.
 */
final class Outside {
  private static final Pattern COUNT = Pattern.compile("(# of .*\\s)(\\d{1,9})\n");

  private final Draft results = new Draft();
  private final Map<Event.Part, Set<String>> lines = new EnumMap<>(Event.Part.class);

  /** The suite's own totals, to which each worker adds. */
  private final Map<String, Integer> counts = new LinkedHashMap<>();

  synchronized void add(Event.Part part, Draft draft) {
    draft.summaryLines().forEach(line -> addLine(part, line));
    Set<String> said = results.results().stream().map(Result::line).collect(Collectors.toSet());
    draft.results().removeIf(result -> said.contains(result.line()));
    if (!draft.isEmpty()) {
      results.absorb(draft);
    }
  }

  synchronized void addLine(Event.Part part, String line) {
    Matcher count = COUNT.matcher(line);
    if (part == Event.Part.END && count.matches()) {
      counts.merge(count.group(1), Integer.valueOf(count.group(2)), Integer::sum);
    } else {
      lines.computeIfAbsent(part, any -> new LinkedHashSet<>()).add(line);
    }
  }

  /** Posts the lines, and gives any results under the last driver, where DejaGnu has them. */
  synchronized List<TestReport> finish(Host host, DriverCall last) {
    StringBuilder totals = new StringBuilder();
    counts.forEach((heading, count) -> totals.append(heading).append(count).append('\n'));
    lines.computeIfAbsent(Event.Part.END, any -> Set.of());
    lines.forEach(
        (part, texts) ->
            host.events.accept(
                new Event.Summarised(
                    part, (part == Event.Part.END ? totals : "") + String.join("", texts))));
    return results.isEmpty()
        ? List.of()
        : List.of(results.report(host.asTest(last, TestFile.OUTSIDE)));
  }
}
