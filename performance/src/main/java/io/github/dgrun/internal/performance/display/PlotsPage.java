package io.github.dgrun.internal.performance.display;

import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.performance.sample.Metric;
import io.github.dgrun.internal.performance.sample.RunRecord;
import io.github.dgrun.internal.performance.sample.Series;
import io.github.dgrun.internal.performance.sample.Setup;
import io.github.dgrun.internal.performance.statistics.MetricChange.Standing;
import io.github.dgrun.internal.report.Html;
import io.github.dgrun.internal.report.HtmlFile;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The page of plots. It is one file with no scripts, so that a CI server will show it. */
public final class PlotsPage {
  private static final DateTimeFormatter WHEN =
      DateTimeFormatter.ofPattern("MMM d HH:mm", Locale.ENGLISH).withZone(ZoneOffset.UTC);

  private static final String TOP =
      """
      <h1>Performance</h1>
      <p><strong>%s.</strong> %s. %s</p>
      %s<p class="note">A dot is a sample, and a bar their median. Kept runs in amber had another
      machine, compiler or flags. Open a row for its plots.</p>""";

  /** How much attention a test needs, the most first. The names are the page's classes. */
  private enum Tone {
    BAD,
    UNSURE,
    GOOD,
    PLAIN
  }

  private PlotsPage() {}

  /** The kept runs come oldest first, and end with this one. */
  public static void write(Path path, Summary summary, List<RunRecord> kept) {
    HtmlFile file = new HtmlFile(path);
    Map<String, Integer> verdicts = new LinkedHashMap<>();
    for (BuildOutcome test :
        summary.outcomes().stream().sorted(Comparator.comparing(PlotsPage::tone)).toList()) {
      verdicts.merge(test.verdictWords(), 1, Integer::sum);
      file.add(
          "",
          Html.of(
              "<section>\n<h2>%s <span class=\"%s\">%s</span></h2>\n%s</section>",
              test.name(), tone(test), test.verdictWords(), details(test, kept)));
    }
    StringJoiner counts = new StringJoiner("; ");
    verdicts.forEach((verdict, count) -> counts.add(count + " " + verdict));
    Html top =
        Html.of(
            TOP,
            counts,
            summary
                .opponent()
                .map(words -> "Compared with " + words)
                .orElse("Nothing was compared"),
            summary.mean().map(Summary.Mean::sentence).orElse(""),
            each("<p class=\"warning\">Warning: %s</p>\n", summary.warnings().stream()));
    file.close(
        "Performance: " + counts, HtmlFile.resource("performance/page.css"), top, Html.of(""));
  }

  private static List<Html> details(BuildOutcome outcome, List<RunRecord> kept) {
    if (!(outcome instanceof BuildOutcome.Measured test)) {
      return reasons(((BuildOutcome.Unmeasured) outcome).results());
    }
    List<Html> parts = new ArrayList<>();
    parts.add(Html.of("<p class=\"note\">Now: %s</p>\n", setup(test.series())));
    test.before()
        .ifPresent(old -> parts.add(Html.of("<p class=\"note\">Before: %s</p>\n", setup(old))));
    Stream<String> headings = Row.HEADING.cells().stream();
    parts.add(Html.of("<div class=\"heading\">%s</div>\n", each("<span>%s</span>", headings)));
    int first = parts.size();
    Row.of(test)
        .forEach(
            (metric, row) -> parts.add(metric(test, metric, row, parts.size() == first, kept)));
    parts.addAll(reasons(test.gaps()));
    return parts;
  }

  private static List<Html> reasons(List<Result> results) {
    return each(
        "<pre>%s</pre>\n",
        results.stream()
            .filter(result -> result.verdict() != Verdict.PASS)
            .map(Wording::explain)
            .map(why -> (why.headline() + "\n" + why.evidence()).strip()));
  }

  private static List<Html> each(String template, Stream<String> texts) {
    return texts.map(text -> Html.of(template, text)).toList();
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

  private static Html metric(
      BuildOutcome.Measured test, Metric metric, Row row, boolean first, List<RunRecord> kept) {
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
    List<Html> plots = new ArrayList<>();
    if (metric.values(test.series().samples()).length > 0) {
      plots.add(new Plot(metric, sides).figure("Samples in the order taken"));
    }
    if (runs.size() > 1) {
      plots.add(new Plot(metric, runs).figure("Across " + runs.size() + " kept runs (UTC)"));
    }
    Tone tone = row.standing().map(PlotsPage::tone).orElse(Tone.PLAIN);
    boolean open = tone == Tone.BAD || first;
    return Html.of(
        "<details%s>\n<summary class=\"%s\">%s</summary>\n%s</details>\n",
        open ? " open" : "", tone, each("<span>%s</span>", row.cells().stream()), plots);
  }

  private static Tone tone(BuildOutcome outcome) {
    if (outcome instanceof BuildOutcome.Measured test) {
      return test.isUncompared()
          ? Tone.UNSURE
          : test.standing().map(PlotsPage::tone).orElse(Tone.PLAIN);
    }
    return ((BuildOutcome.Unmeasured) outcome).verdict().isUnexpected() ? Tone.BAD : Tone.PLAIN;
  }

  private static Tone tone(Standing standing) {
    return switch (standing) {
      case REGRESSED, SUSPECT, TOO_FEW -> Tone.BAD;
      case ERRATIC, NOISY, TOO_SHORT -> Tone.UNSURE;
      case IMPROVED -> Tone.GOOD;
      case UNCHANGED, COUNTED -> Tone.PLAIN;
    };
  }
}
