package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * {@code index.html}. The markup is fixed; a run adds only JSON, which the page's script shows as
 * text. Each test is one line: a short row, a tab, and details that are parsed only when opened.
 */
final class HtmlPage implements Consumer<Event> {
  static final String NAME = "index.html";

  /** Characters of sources and output. Past this a browser is slow, and the log has them all. */
  private static final long EVIDENCE_BUDGET = 24 << 20;

  private static final int MAX_NOTICES = 200;

  private final Event.RunStarted run;
  private final Frontend frontend;
  private final HtmlFile file;
  private final Map<String, Totals> variations = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();
  private final Causes causes = new Causes();
  private String shard = "";
  private long evidence;

  HtmlPage(Event.RunStarted run, Frontend frontend) {
    this.run = run;
    this.frontend = frontend;
    file = new HtmlFile(run.output().resolve(NAME));
    run.variations().forEach(name -> variations.put(name, new Totals()));
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.TestFinished finished) {
      TestReport test = finished.report();
      variations.computeIfAbsent(test.variation(), name -> new Totals()).add(test);
      file.add(test.name(), Html.inScript(row(test) + "\t" + details(test)));
    } else if (event instanceof Event.Sharded part) {
      shard = part.index() + " of " + part.count();
    } else if (event instanceof Event.Notice notice
        && notice.level() != Event.Level.TRACE
        && notices.size() < MAX_NOTICES) {
      notices.add((notice.level() == Event.Level.WARNING ? "Warning: " : "") + notice.text());
    } else if (event instanceof Event.Omitted omitted) {
      accept(omitted.asNotice());
    } else if (event instanceof Event.RunFinished finished) {
      finish(finished);
    }
  }

  private String row(TestReport test) {
    Verdict worst = test.verdict();
    String note =
        test.results().stream()
            .filter(result -> result.verdict() == worst)
            .filter(result -> !result.verdict().isAsExpected())
            .findFirst()
            .map(result -> Wording.explain(result).summary())
            .orElse("");
    String state = test.isKnownFailure() ? "KNOWN" : test.isFlaky() ? "FLAKY" : "";
    Optional<Causes.Group> group =
        test.failed()
            ? causes.add(test, test.name(), frontend.source().apply(test), "")
            : Optional.empty();
    return Json.line(
        List.of(
            test.name(),
            test.variation(),
            state.isEmpty() ? worst.name() : state,
            Long.toString(test.elapsed().toMillis()),
            note,
            group.map(own -> Integer.toString(own.number())).orElse("")));
  }

  private String details(TestReport test) {
    if (ResultsFile.needsEvidence(test) && evidence < EVIDENCE_BUDGET) {
      String whole = Json.line(ResultsFile.withEvidence(new Json(), test, frontend));
      evidence += whole.length();
      return whole;
    }
    return Json.line(
        new Json()
            .put("lines", test.results().stream().map(one -> brief(test, one)).toList())
            .putIf(test.origin() == TestReport.Origin.REUSED, "reused", true)
            .putUnlessEmpty(
                "again", ResultsFile.needsEvidence(test) ? frontend.rerun().apply(test) : ""));
  }

  /** Most of a result's name is the test's, which the page puts back for the asterisk. */
  private static String brief(TestReport test, Result result) {
    return result.name().startsWith(test.name())
        ? result.verdict() + "*" + result.name().substring(test.name().length())
        : result.verdict() + ":" + result.name();
  }

  private void finish(Event.RunFinished finished) {
    file.close(
        "dgrun",
        HtmlFile.resource("report/page.css"),
        Html.of(
            "%s<script type=\"application/json\" id=\"run\">%s</script>\n<script type=\"text/plain\" id=\"data\">",
            HtmlFile.resource("report/page.html"), Html.inScript(summary(Outcome.of(finished)))),
        Html.of(
            "</script>\n<script>\n%s%s</script>\n",
            HtmlFile.resource("report/details.js"), HtmlFile.resource("report/page.js")));
  }

  private String summary(Outcome outcome) {
    List<Json> totals = new ArrayList<>();
    variations.forEach(
        (name, counts) -> totals.add(ResultsFile.withTotals(new Json().put("name", name), counts)));
    return Json.line(
        new Json()
            .put("name", run.name())
            .put("suite", run.suite().toString())
            .put("status", outcome.status().name())
            .put("message", outcome.message())
            .put("shard", shard)
            .put("notices", notices)
            .put(
                "causes", causes.shared().stream().limit(MAX_NOTICES).map(HtmlPage::cause).toList())
            .put("variations", totals));
  }

  private static Json cause(Causes.Group group) {
    return new Json()
        .put("id", Integer.toString(group.number()))
        .put("title", group.title())
        .put("count", group.count())
        .put("smallest", group.smallest().get(0).title());
  }
}
