package io.github.dgrun.internal.performance.meter;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.dgrun.internal.performance.sample.Figure;
import io.github.dgrun.internal.performance.sample.Reading;
import io.github.dgrun.internal.support.BadTestException;
import io.github.dgrun.internal.support.Text;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Asks a program of Google Benchmark for its results as JSON, and reads them as sections. */
public final class GoogleBenchmark {
  private static final String FILE = "google-benchmark.json";
  private static final Pattern HEADER =
      Pattern.compile("(?m)^\\s*#\\s*include\\s*[<\"]benchmark/benchmark\\.h[>\"]");
  private static final Pattern USE =
      Pattern.compile("\\b(?:BENCHMARK\\w*|RegisterBenchmark)\\s*\\(");

  /** Figures are whole numbers, so they are given for this many operations. */
  private static final long OPERATIONS = 1000;

  private static final Map<String, Double> NANOS =
      Map.of("ns", 1.0, "us", 1e3, "ms", 1e6, "s", 1e9);

  /** Every other number of a run is a counter. */
  private static final Set<String> OWN_NUMBERS =
      Set.of(
          "family_index",
          "per_family_instance_index",
          "repetitions",
          "repetition_index",
          "threads",
          "iterations",
          "real_time",
          "cpu_time");

  private GoogleBenchmark() {}

  public static boolean isUsedBy(String source) {
    return HEADER.matcher(source).find() && USE.matcher(source).find();
  }

  /**
   * Its own default is one long run, and dgrun takes the best of several in each of many processes.
   */
  public static List<String> arguments(Path figures) {
    return List.of(
        "--benchmark_out=" + figures.resolve(FILE),
        "--benchmark_out_format=json",
        "--benchmark_min_time=0.02",
        "--benchmark_repetitions=5");
  }

  /** Adds what the program wrote. */
  static void read(Path figures, Sections sections) {
    Map<String, List<JsonNode>> runs = new LinkedHashMap<>();
    for (JsonNode run : results(figures.resolve(FILE)).path("benchmarks")) {
      if (run.path("error_occurred").asBoolean()) {
        throw new BadTestException(
            "%s gave up: %s"
                .formatted(run.path("name").asText(), run.path("error_message").asText()));
      } else if (run.path("run_type").asText().equals("iteration")
          && !run.path("skipped").asBoolean()) {
        runs.computeIfAbsent(
                run.path("family_index") + run.path("name").asText(), key -> new ArrayList<>())
            .add(run);
      }
    }
    if (runs.isEmpty()) {
      throw new BadTestException(
          "Google Benchmark reported no run; a benchmark must not report only aggregates");
    }
    runs.values().forEach(repetitions -> add(repetitions, sections));
  }

  private static JsonNode results(Path file) {
    if (Files.notExists(file)) {
      throw new BadTestException(
          "Google Benchmark wrote no results; main must call benchmark::Initialize and RunSpecifiedBenchmarks");
    }
    try {
      return JsonMapper.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build()
          .readTree(Text.read(file));
    } catch (JacksonException e) {
      throw new BadTestException(
          "the results of Google Benchmark are not JSON: " + e.getOriginalMessage());
    }
  }

  private static void add(List<JsonNode> repetitions, Sections sections) {
    String written = repetitions.get(0).path("name").asText();
    // Such a benchmark has said that its processor time is not its cost.
    boolean byClock = written.matches(".*/(?:real|manual)_time(?:/.*)?");
    JsonNode best =
        Collections.min(
            repetitions,
            Comparator.comparingLong(run -> nanos(run, byClock ? "real_time" : "cpu_time")));
    Map<Figure, Long> figures = new EnumMap<>(Figure.class);
    figures.put(Figure.OPERATIONS, OPERATIONS);
    figures.put(
        Figure.REAL_NS,
        repetitions.stream().mapToLong(run -> nanos(run, "real_time")).min().orElseThrow());
    if (!byClock) {
      figures.put(Figure.USER_NS, nanos(best, "cpu_time"));
      figures.put(
          Figure.MEAN_NS,
          repetitions.stream().mapToLong(run -> nanos(run, "cpu_time")).sum() / repetitions.size());
    }
    String name = sections.add(written, figures);
    for (Map.Entry<String, JsonNode> field : best.properties()) {
      String key = field.getKey();
      if (field.getValue().isNumber()
          && Double.isFinite(field.getValue().doubleValue())
          && !OWN_NUMBERS.contains(key)) {
        boolean rate = key.endsWith("_per_second");
        String what = key.replaceFirst("_per_second$", "");
        sections.count(
            name + " " + what,
            new Reading(
                field.getValue().doubleValue(), rate ? what + "/s" : "", Reading.Better.NEITHER));
      }
    }
  }

  private static long nanos(JsonNode run, String field) {
    Double unit = NANOS.get(run.path("time_unit").asText());
    if (unit == null || !run.path(field).isNumber()) {
      throw new BadTestException(
          "a result of Google Benchmark has no " + field + " in a known unit");
    }
    return Math.round(run.path(field).doubleValue() * unit * OPERATIONS);
  }
}
