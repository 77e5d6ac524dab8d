package io.github.dgrun.internal.report;

import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Outcome;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Wording;
import io.github.dgrun.internal.support.Json;
import io.github.dgrun.internal.support.Resources;
import io.github.dgrun.internal.support.process.Exit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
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

  /** Of the sorted file. A variation takes three: its heading, its tests, and other events. */
  private int section;

  ResultsFile(Event.RunStarted run, Frontend frontend) {
    this.frontend = frontend;
    file = new SortedFile(run.output().resolve(NAME));
    add(
        section,
        "",
        line("run")
            .put("version", VERSION)
            .put("dgrun", Resources.version())
            .put("name", run.name())
            .put("suite", run.suite().toString())
            .put("variations", run.variations()));
  }

  /** The file that a user means by naming it, or the folder that holds it. */
  public static Path at(Path place) {
    return Files.isDirectory(place) ? place.resolve(NAME) : place;
  }

  @Override
  public void accept(Event event) {
    if (event instanceof Event.TestFinished finished) {
      add(section + 1, finished.report().name(), test(finished.report()));
    } else if (event instanceof Event.VariationStarted started) {
      section += 3;
      add(section, "", variation(started));
    } else if (event instanceof Event.Sharded shard) {
      Json line = line("shard").put("index", shard.index()).put("count", shard.count());
      add(section + 2, "", line.put("whole", shard.whole()));
    } else if (event instanceof Event.Prepared prepared) {
      Json line = line("prepared").put("for", prepared.purpose());
      add(section + 2, "", withStep(line, prepared.step()));
    } else if (event instanceof Event.Notice notice) {
      Json line = line("notice").put("level", lowerCase(notice.level()));
      add(section + 2, "", line.put("text", notice.text()));
    } else if (event instanceof Event.Omitted omitted) {
      accept(omitted.asNotice());
    } else if (event instanceof Event.RunFinished finished) {
      Json line = line("end").put("exitCode", Outcome.of(finished).status().exitCode());
      finished.cutShort().ifPresent(why -> line.put("incomplete", why));
      add(section + 3, "", withTotals(line, finished.totals()));
      file.close();
    }
  }

  private void add(int place, String name, Json line) {
    file.add(place, name, Json.line(line) + "\n");
  }

  private static Json line(String type) {
    return new Json().put("type", type);
  }

  private static Json variation(Event.VariationStarted started) {
    return line("variation")
        .put("name", started.name())
        .put("triplet", started.triplet())
        .put("native", started.isNative())
        .put("tests", started.tests());
  }

  static Json withTotals(Json json, Totals totals) {
    return json.put("tests", totals.tests()).put("results", totals.results());
  }

  private Json test(TestReport test) {
    Json line =
        line("test")
            .put("name", test.name())
            .put("variation", test.variation())
            .putUnlessEmpty("driver", test.testCase().file().driver())
            .put("verdict", test.verdict().name())
            .put("failed", test.failed())
            .put("millis", test.elapsed().toMillis());
    return withEvidence(line, test, frontend);
  }

  /** Adds the members of a test that the HTML page has too. */
  static Json withEvidence(Json json, TestReport test, Frontend frontend) {
    json.put("file", test.file().toString())
        .putIf(test.origin() == TestReport.Origin.REUSED, "reused", true)
        .putUnlessEmpty("keptFolder", test.keptFolder().map(Path::toString).orElse(""))
        .put("results", results(test.results()))
        .putIf(
            !test.earlierFailures().isEmpty(), "earlierFailures", results(test.earlierFailures()))
        .put("steps", test.steps().stream().map(step -> withStep(new Json(), step)).toList());
    if (needsEvidence(test)) {
      json.put("again", frontend.rerun().apply(test))
          .putUnlessEmpty("source", frontend.source().apply(test));
    }
    return json;
  }

  /** Whether someone will want to look into the test. */
  static boolean needsEvidence(TestReport test) {
    return test.verdict().isUnexpected() || test.isFlaky();
  }

  private static List<Json> results(List<Result> results) {
    return results.stream().map(ResultsFile::result).toList();
  }

  private static Json result(Result result) {
    Json json =
        new Json()
            .put("verdict", result.verdict().name())
            .put("name", result.name())
            .putIf(result.listing() == Result.Listing.KNOWN_FAILURE, "known", true);
    if (result.reason() instanceof Reason.Skipped skipped) {
      json.put("skipped", skipped.why());
    } else if (!(result.reason() instanceof Reason.Held) || result.verdict().isUnexpected()) {
      Explanation why = Wording.explain(result);
      json.put("reason", why.headline());
      why.line().ifPresent(line -> json.put("line", line));
      json.putUnlessEmpty("lead", why.lead()).putUnlessEmpty("evidence", why.evidence());
    }
    return json;
  }

  private static Json withStep(Json json, Step step) {
    json.put("purpose", lowerCase(step.purpose())).put("command", step.command());
    if (step.exit() instanceof Exit.Status status) {
      json.put("status", status.code());
    } else if (step.exit() instanceof Exit.TimedOut timedOut) {
      json.put("timeoutMillis", timedOut.limit().toMillis());
    } else if (step.exit() instanceof Exit.Lost lost) {
      json.put("lost", lost.cause());
    }
    return json.putUnlessEmpty("ending", step.exit().succeeded() ? "" : step.exit().describe())
        .put("millis", step.elapsed().toMillis())
        .putUnlessEmpty("output", step.output())
        .putIf(step.strays() > 0, "strays", step.strays());
  }

  private static String lowerCase(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
