package io.github.dgrun.internal.performance.display;

import com.github.mustachejava.DefaultMustacheFactory;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.RunRecord;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.performance.statistics.Change.Standing;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.Text;
import java.io.StringReader;
import java.io.StringWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of plots. It is one file with no scripts, so that a CI server will show it. */
public final class Page {
  private static final DateTimeFormatter WHEN =
      DateTimeFormatter.ofPattern("MMM d HH:mm", Locale.ENGLISH).withZone(ZoneOffset.UTC);

  /** How much attention a test needs, the most first. The names are the page's classes. */
  private enum Tone {
    BAD,
    UNSURE,
    GOOD,
    PLAIN
  }

  private Page() {}

  /** The kept runs come oldest first, and end with this one. */
  public static String html(Summary summary, List<RunRecord> kept) {
    List<Finding> findings =
        summary.findings().stream().sorted(Comparator.comparing(Page::tone)).toList();
    Map<String, Long> counts =
        findings.stream()
            .collect(
                Collectors.groupingBy(
                    Finding::verdictWords, LinkedHashMap::new, Collectors.counting()));
    Map<String, Object> model =
        Map.of(
            "opponent",
                summary
                    .opponent()
                    .map(words -> "Compared with " + words)
                    .orElse("Nothing was compared"),
            "counts",
                counts.entrySet().stream()
                    .map(count -> count.getValue() + " " + count.getKey())
                    .collect(Collectors.joining("; ")),
            "warnings", summary.warnings(),
            "tests", findings.stream().map(finding -> test(finding, kept)).toList());
    StringWriter html = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(Resources.text("internal/performance/page.html")), "page")
        .execute(html, model);
    return html.toString();
  }

  private static Map<String, Object> test(Finding finding, List<RunRecord> kept) {
    Map<String, Object> model = new HashMap<>();
    model.put("name", finding.name());
    model.put("verdict", finding.verdictWords());
    model.put("tone", tone(finding).name());
    if (finding instanceof Finding.Measured test) {
      model.put("setup", setup(test.series()));
      model.put("setupBefore", test.before().map(Page::setup).stream().toList());
      model.put(
          "metrics",
          Metric.of(test.series().samples()).stream()
              .map(metric -> metric(test, metric, kept))
              .toList());
    } else if (finding instanceof Finding.Unmeasured test) {
      model.put(
          "reasons",
          test.results().stream()
              .filter(result -> result.verdict() != Verdict.PASS)
              .map(Wording::explain)
              .map(why -> (why.headline() + "\n" + why.evidence()).strip())
              .toList());
    }
    return model;
  }

  private static String setup(Series series) {
    Setup setup = series.setup();
    return Stream.of(
            Text.count(series.samples().size(), "sample") + " by " + setup.meter().key(),
            setup.compiler(),
            setup.flags(),
            setup.machine())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" · "));
  }

  private static Map<String, Object> metric(
      Finding.Measured test, Metric metric, List<RunRecord> kept) {
    List<Plot.Column> sides =
        List.of(
            new Plot.Column(
                "before", "before", test.before().map(Series::samples).orElse(List.of())),
            new Plot.Column("now", "now", test.series().samples()));
    List<Plot.Column> runs = new ArrayList<>();
    for (RunRecord run : kept) {
      Series series = run.tests().get(test.name());
      if (series != null && metric.values(series.samples()).length > 0) {
        String style = series.setup().equals(test.series().setup()) ? "now" : "other";
        runs.add(new Plot.Column(WHEN.format(Instant.parse(run.time())), style, series.samples()));
      }
    }
    List<Map<String, Object>> plots = new ArrayList<>();
    plots.add(new Plot(metric, sides).model("Samples in the order taken"));
    if (runs.size() > 1) {
      plots.add(new Plot(metric, runs).model("Across " + runs.size() + " kept runs (UTC)"));
    }
    Tone tone = test.change(metric).map(change -> tone(change.standing())).orElse(Tone.PLAIN);
    boolean open = tone == Tone.BAD || metric.equals(Metric.of(test.series().samples()).get(0));
    return Map.of(
        "cells", Row.of(test, metric).cells(), "tone", tone.name(), "open", open, "plots", plots);
  }

  private static Tone tone(Finding finding) {
    if (finding instanceof Finding.Measured test) {
      return test.standing().map(Page::tone).orElse(Tone.PLAIN);
    }
    return ((Finding.Unmeasured) finding).verdict().isUnexpected() ? Tone.BAD : Tone.PLAIN;
  }

  private static Tone tone(Standing standing) {
    return switch (standing) {
      case REGRESSED, SUSPECT, TOO_FEW -> Tone.BAD;
      case NOISY, TOO_SHORT -> Tone.UNSURE;
      case IMPROVED -> Tone.GOOD;
      case UNCHANGED -> Tone.PLAIN;
    };
  }
}
