package io.github.dgrun.internal.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.process.Exit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/**
 * {@code results.jsonl}: a run's events, one to a line, from which every other report can be made
 * again. {@link ResultsReader} reads it.
 */
public final class ResultsFile implements Consumer<Event> {
  public static final String NAME = "results.jsonl";

  /** Goes up only for a change that would mislead an older reader. New members do not. */
  static final int VERSION = 1;

  private final Frontend frontend;
  private final SortedFile file;

  /** Each variation has three: its heading, its tests, and what else happened meanwhile. */
  private int section;

  ResultsFile(Event.RunStarted run, Frontend frontend) {
    this.frontend = frontend;
    file = new SortedFile(run.output().resolve(NAME));
    add(
        section,
        "",
        "run",
        json -> {
          json.writeNumberField("version", VERSION);
          json.writeStringField("dgrun", Resources.version());
          json.writeStringField("name", run.name());
          json.writeStringField("suite", run.suite().toString());
          Json.strings(json, "variations", run.variations());
        });
  }

  /** The file that a user means by naming it, or the folder that holds it. */
  public static Path at(Path place) {
    return Files.isDirectory(place) ? place.resolve(NAME) : place;
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.TestFinished finished) {
      add(section + 1, finished.report().name(), "test", json -> write(json, finished.report()));
    } else if (event instanceof Event.VariationStarted started) {
      section += 3;
      add(section, "", "variation", json -> write(json, started));
    } else if (event instanceof Event.Sharded shard) {
      add(section + 2, "", "shard", json -> write(json, shard));
    } else if (event instanceof Event.Prepared prepared) {
      add(
          section + 2,
          "",
          "prepared",
          json -> {
            json.writeStringField("for", prepared.purpose());
            write(json, prepared.step());
          });
    } else if (event instanceof Event.Notice notice) {
      add(
          section + 2,
          "",
          "notice",
          json -> {
            json.writeStringField("level", lowerCase(notice.level()));
            json.writeStringField("text", notice.text());
          });
    } else if (event instanceof Event.Omitted omitted) {
      accept(omitted.asNotice());
    } else if (event instanceof Event.RunFinished finished) {
      add(section + 3, "", "end", json -> write(json, finished));
      file.close();
    }
  }

  private void add(int place, String name, String type, Json.Members members) {
    String line =
        Json.object(
            json -> {
              json.writeStringField("type", type);
              members.writeTo(json);
            });
    file.add(place, name, line + "\n");
  }

  private static void write(JsonGenerator json, Event.VariationStarted started) throws IOException {
    json.writeStringField("name", started.name());
    json.writeStringField("triplet", started.triplet());
    json.writeBooleanField("native", started.isNative());
    json.writeNumberField("tests", started.tests());
  }

  private static void write(JsonGenerator json, Event.Sharded shard) throws IOException {
    json.writeNumberField("index", shard.index());
    json.writeNumberField("count", shard.count());
    json.writeObjectFieldStart("whole");
    for (Map.Entry<String, String> fact : shard.whole().entrySet()) {
      json.writeStringField(fact.getKey(), fact.getValue());
    }
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, Event.RunFinished run) throws IOException {
    json.writeNumberField("exitCode", Outcome.of(run).status().exitCode());
    if (run.cutShort().isPresent()) {
      json.writeStringField("incomplete", run.cutShort().get());
    }
    writeTotals(json, run.totals());
  }

  static void writeTotals(JsonGenerator json, Totals totals) throws IOException {
    json.writeNumberField("tests", totals.tests());
    json.writeObjectFieldStart("results");
    for (Map.Entry<Verdict, Integer> count : totals.results().entrySet()) {
      json.writeNumberField(count.getKey().name(), count.getValue());
    }
    json.writeEndObject();
  }

  private void write(JsonGenerator json, TestReport test) throws IOException {
    json.writeStringField("name", test.name());
    json.writeStringField("variation", test.variation());
    json.writeStringField("verdict", test.verdict().name());
    json.writeBooleanField("failed", test.failed());
    json.writeNumberField("millis", test.elapsed().toMillis());
    writeEvidence(json, test, frontend);
  }

  /** The members of a test that the HTML page shares. */
  static void writeEvidence(JsonGenerator json, TestReport test, Frontend frontend)
      throws IOException {
    json.writeStringField("file", test.file().toString());
    if (test.origin() == TestReport.Origin.REUSED) {
      json.writeBooleanField("reused", true);
    }
    Json.optional(json, "keptFolder", test.keptFolder().map(Path::toString).orElse(""));
    write(json, "results", test.results());
    if (!test.earlierFailures().isEmpty()) {
      write(json, "earlierFailures", test.earlierFailures());
    }
    json.writeArrayFieldStart("steps");
    for (Step step : test.steps()) {
      json.writeStartObject();
      write(json, step);
      json.writeEndObject();
    }
    json.writeEndArray();
    if (needsEvidence(test)) {
      json.writeStringField("again", frontend.rerun().apply(test));
      Json.optional(json, "source", frontend.source().apply(test));
    }
  }

  /** Whether someone will want to look into the test. */
  static boolean needsEvidence(TestReport test) {
    return test.verdict().isUnexpected() || test.isFlaky();
  }

  private static void write(JsonGenerator json, String name, List<Result> results)
      throws IOException {
    json.writeArrayFieldStart(name);
    for (Result result : results) {
      json.writeStartObject();
      write(json, result);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void write(JsonGenerator json, Result result) throws IOException {
    json.writeStringField("verdict", result.verdict().name());
    json.writeStringField("name", result.name());
    if (result.listing() == Result.Listing.KNOWN_FAILURE) {
      json.writeBooleanField("known", true);
    }
    if (result.reason() instanceof Reason.Skipped skipped) {
      json.writeStringField("skipped", skipped.why());
    } else if (!(result.reason() instanceof Reason.Held) || result.verdict().isUnexpected()) {
      Explanation why = Wording.explain(result);
      json.writeStringField("reason", why.headline());
      if (why.line().isPresent()) {
        json.writeNumberField("line", why.line().getAsInt());
      }
      Json.optional(json, "lead", why.lead());
      Json.optional(json, "evidence", why.evidence());
    }
  }

  private static void write(JsonGenerator json, Step step) throws IOException {
    json.writeStringField("purpose", lowerCase(step.purpose()));
    json.writeStringField("command", step.command());
    if (step.exit() instanceof Exit.Status status) {
      json.writeNumberField("status", status.code());
    } else if (step.exit() instanceof Exit.TimedOut timedOut) {
      json.writeNumberField("timeoutMillis", timedOut.limit().toMillis());
    } else if (step.exit() instanceof Exit.Lost lost) {
      json.writeStringField("lost", lost.cause());
    }
    Json.optional(json, "ending", step.exit().succeeded() ? "" : step.exit().describe());
    json.writeNumberField("millis", step.elapsed().toMillis());
    Json.optional(json, "output", step.output());
    if (step.strays() > 0) {
      json.writeNumberField("strays", step.strays());
    }
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
