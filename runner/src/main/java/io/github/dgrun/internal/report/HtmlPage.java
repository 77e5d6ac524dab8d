package io.github.dgrun.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Resources;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
  private final SortedFile file;
  private final Map<String, Totals> variations = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();
  private String shard = "";
  private long evidence;

  HtmlPage(Event.RunStarted run, Frontend frontend) {
    this.run = run;
    this.frontend = frontend;
    file = SortedFile.unseenUntilClosed(run.output().resolve(NAME));
    run.variations().forEach(name -> variations.put(name, new Totals()));
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.TestFinished finished) {
      TestReport test = finished.report();
      variations.computeIfAbsent(test.variation(), name -> new Totals()).add(test);
      file.add(1, test.name(), embedded(row(test) + "\t" + details(test)) + "\n");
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

  private static String row(TestReport test) {
    Verdict worst = test.verdict();
    String note =
        test.results().stream()
            .filter(result -> result.verdict() == worst)
            .filter(result -> !result.verdict().isAsExpected())
            .findFirst()
            .map(result -> Wording.explain(result).summary())
            .orElse("");
    String state = test.isKnownFailure() ? "KNOWN" : test.isFlaky() ? "FLAKY" : "";
    return Json.array(
        test.name(),
        test.variation(),
        state.isEmpty() ? test.verdict().name() : state,
        Long.toString(test.elapsed().toMillis()),
        note);
  }

  private String details(TestReport test) {
    if (ResultsFile.needsEvidence(test) && evidence < EVIDENCE_BUDGET) {
      String whole = Json.object(json -> ResultsFile.writeEvidence(json, test, frontend));
      evidence += whole.length();
      return whole;
    }
    return Json.object(
        json -> {
          // Most of a result's name is the test's, which the page puts back for the asterisk.
          Json.strings(
              json, "lines", test.results().stream().map(one -> brief(test, one)).toList());
          if (test.origin() == TestReport.Origin.REUSED) {
            json.writeBooleanField("reused", true);
          }
          if (ResultsFile.needsEvidence(test)) {
            json.writeStringField("again", frontend.rerun().apply(test));
          }
        });
  }

  private static String brief(TestReport test, Result result) {
    return result.name().startsWith(test.name())
        ? result.verdict() + "*" + result.name().substring(test.name().length())
        : result.verdict() + ":" + result.name();
  }

  private void finish(Event.RunFinished finished) {
    String summary = embedded(Json.object(json -> summarize(json, finished)));
    file.add(
        0,
        "",
        part("page.html").replace("/* page.css */", part("page.css"))
            + "<script type=\"application/json\" id=\"run\">"
            + summary
            + "</script>\n<script type=\"text/plain\" id=\"data\">\n");
    file.add(2, "", "</script>\n<script>\n" + part("details.js") + part("page.js") + "</script>\n");
    file.close();
  }

  private void summarize(JsonGenerator json, Event.RunFinished finished) throws IOException {
    Outcome outcome = Outcome.of(finished);
    json.writeStringField("name", run.name());
    json.writeStringField("suite", run.suite().toString());
    json.writeStringField("status", outcome.status().name());
    json.writeStringField("message", outcome.message());
    json.writeStringField("shard", shard);
    Json.strings(json, "notices", notices);
    json.writeArrayFieldStart("variations");
    for (Map.Entry<String, Totals> variation : variations.entrySet()) {
      json.writeStartObject();
      json.writeStringField("name", variation.getKey());
      ResultsFile.writeTotals(json, variation.getValue());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static String part(String name) {
    return Resources.text("internal/report/" + name);
  }

  /** Only these two pairs can end a script element, or change how its end is found. */
  private static String embedded(String json) {
    return json.replace("</", "<\\/").replace("<!", "\\u003c!");
  }
}
