package io.github.dgrun.internal.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Explanation;
import io.github.dgrun.internal.model.Pass;
import io.github.dgrun.internal.model.Reason;
import io.github.dgrun.internal.model.Result;
import io.github.dgrun.internal.model.Step;
import io.github.dgrun.internal.model.TestCase;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.model.TestReport;
import io.github.dgrun.internal.model.Totals;
import io.github.dgrun.internal.model.Verdict;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Lines;
import io.github.dgrun.internal.support.process.Exit;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Reads {@code results.jsonl} back into events, one at a time, so that a run of any size fits in
 * memory. The file of a run that was killed ends without {@link Event.RunFinished}.
 */
public final class ResultsReader implements AutoCloseable {
  private static final ObjectMapper JSON =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  /**
   * An event as stored.
   *
   * @param again the command that repeats a test that failed; else empty
   * @param source the text of a test that failed; else empty
   */
  public record Entry(Event event, String again, String source) {}

  private final Path file;
  private final Lines lines;
  private final Totals totals = new Totals();
  private final Event.RunStarted run;

  public ResultsReader(Path file) {
    this.file = file;
    lines = new Lines(file);
    try {
      run = header();
    } catch (CannotRunException e) {
      lines.close();
      throw e;
    }
  }

  /** Passes on every event of the file, from {@link Event.RunStarted} onwards. */
  public static void read(Path file, Consumer<Event> listener) {
    try (ResultsReader reader = new ResultsReader(file)) {
      listener.accept(reader.run());
      for (Optional<Entry> entry = reader.next(); entry.isPresent(); entry = reader.next()) {
        listener.accept(entry.get().event());
      }
    }
  }

  /** The run's start. Its output folder is the one in which the file is now. */
  public Event.RunStarted run() {
    return run;
  }

  /** The next entry after the run's start, or none at the end of the file. */
  public Optional<Entry> next() {
    for (Optional<Fields> line = nextLine(); line.isPresent(); line = nextLine()) {
      Fields fields = line.get();
      Optional<Event> event = event(fields);
      if (event.isPresent()) {
        return Optional.of(
            new Entry(
                event.get(),
                fields.optionalText("again").orElse(""),
                fields.optionalText("source").orElse("")));
      }
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    lines.close();
  }

  private Event.RunStarted header() {
    Fields header =
        nextLine()
            .filter(line -> line.node().path("type").asText().equals("run"))
            .orElseThrow(
                () -> new CannotRunException(file + " does not start as a results.jsonl does"));
    int version = header.number("version");
    if (version > ResultsFile.VERSION) {
      throw header.problem(
          "its format is version %s, and this dgrun reads up to version %s; use a newer dgrun"
              .formatted(version, ResultsFile.VERSION));
    }
    return new Event.RunStarted(
        header.text("name"),
        header.path("suite"),
        file.toAbsolutePath().resolveSibling(""),
        header.texts("variations"));
  }

  private Optional<Fields> nextLine() {
    Optional<String> line = lines.nextNonBlank();
    int number = lines.number();
    try {
      return line.isEmpty()
          ? Optional.empty()
          : Optional.of(new Fields(file, number, JSON.readTree(line.get())));
    } catch (JsonProcessingException e) {
      // A killed run can leave half of its last line.
      if (lines.nextNonBlank().isEmpty()) {
        return Optional.empty();
      }
      throw CannotRunException.at(file, number, "this line of a results.jsonl is not JSON");
    }
  }

  /** A type of line that a later release added is passed over. */
  private Optional<Event> event(Fields line) {
    return Optional.ofNullable(
        switch (line.text("type")) {
          case "test" -> test(line);
          case "variation" ->
              new Event.VariationStarted(
                  line.text("name"),
                  line.text("triplet"),
                  line.flag("native"),
                  line.number("tests"));
          case "shard" ->
              new Event.Sharded(line.number("index"), line.number("count"), line.table("whole"));
          case "prepared" -> new Event.Prepared(line.text("for"), step(line));
          case "notice" ->
              new Event.Notice(line.constant("level", Event.Level.class), line.text("text"));
          case "end" -> end(line);
          case "run" -> throw line.problem("a second run starts here; join runs with merge");
          default -> null;
        });
  }

  private Event end(Fields line) {
    if (line.number("tests") != totals.tests()) {
      throw line.problem(
          "the run had %s tests, but the file holds %s"
              .formatted(line.number("tests"), totals.tests()));
    }
    Map<String, String> counted = new TreeMap<>();
    totals.results().forEach((verdict, count) -> counted.put(verdict.name(), count.toString()));
    if (!line.table("results").equals(counted)) {
      throw line.problem(
          "the run had the results %s, but the file holds %s"
              .formatted(line.table("results"), counted));
    }
    return new Event.RunFinished(totals, line.optionalText("incomplete"));
  }

  private Event test(Fields line) {
    TestReport test =
        new TestReport(
            new TestCase(
                new TestFile(
                    line.text("name"),
                    line.path("file"),
                    TestFile.Kind.NORMAL,
                    line.optionalText("driver").orElse("")),
                Pass.named(line.text("variation"))),
            results(line, "results"),
            line.objects("steps").stream().map(ResultsReader::step).toList(),
            line.millis("millis"),
            line.flag("reused") ? TestReport.Origin.REUSED : TestReport.Origin.THIS_RUN,
            line.has("earlierFailures") ? results(line, "earlierFailures") : List.of(),
            line.has("keptFolder") ? Optional.of(line.path("keptFolder")) : Optional.empty());
    if (line.constant("verdict", Verdict.class) != test.verdict()
        || line.flag("failed") != test.failed()) {
      throw line.problem("the verdict of " + test.name() + " is at odds with its results");
    }
    totals.add(test);
    return new Event.TestFinished(test);
  }

  private static List<Result> results(Fields test, String name) {
    return test.objects(name).stream().map(ResultsReader::result).toList();
  }

  private static Result result(Fields result) {
    Reason reason = new Reason.Held();
    if (result.has("skipped")) {
      reason = new Reason.Skipped(result.text("skipped"));
    } else if (result.has("reason")) {
      reason =
          new Explanation(
              result.optionalNumber("line"),
              result.text("reason"),
              result.optionalText("lead").orElse(""),
              result.optionalText("evidence").orElse(""));
    }
    return new Result(
        result.constant("verdict", Verdict.class),
        result.text("name"),
        reason,
        result.flag("known") ? Result.Listing.KNOWN_FAILURE : Result.Listing.UNLISTED);
  }

  private static Step step(Fields step) {
    Exit exit;
    if (step.has("lost")) {
      exit = new Exit.Lost(step.text("lost"));
    } else if (step.has("timeoutMillis")) {
      exit = new Exit.TimedOut(step.millis("timeoutMillis"));
    } else {
      exit = new Exit.Status(step.number("status"));
    }
    return new Step(
        step.constant("purpose", Step.Purpose.class),
        step.text("command"),
        exit,
        step.optionalText("output").orElse(""),
        step.millis("millis"),
        step.optionalNumber("strays").orElse(0));
  }
}
