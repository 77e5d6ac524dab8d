package io.github.dgrun.internal.performance.sample;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.dgrun.internal.support.CannotRunException;
import io.github.dgrun.internal.support.Json;
import io.github.dgrun.internal.support.Text;
import io.github.dgrun.internal.support.UserFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads and writes a {@link RunRecord} as JSON. */
public final class RunFile {
  private static final String FORMAT = "dgrun-performance";
  private static final int VERSION = 2;

  private static final JsonMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private RunFile() {}

  public static void write(Path file, RunRecord run) {
    UserFile.write(file, (json(run).indented() + "\n").getBytes(StandardCharsets.UTF_8));
  }

  /** What the file holds. Members that are added to it are not read back. */
  public static Json json(RunRecord run) {
    return new Json()
        .put("format", FORMAT)
        .put("version", VERSION)
        .put("time", run.time())
        .put("tests", json(run.tests()))
        .put("against", json(run.against()));
  }

  private static Json json(Map<String, Series> tests) {
    Json json = new Json();
    tests.forEach((name, series) -> json.put(name, json(series)));
    return json;
  }

  private static Json json(Series series) {
    Setup setup = series.setup();
    return new Json()
        .put("file", series.file())
        .put(
            "setup",
            new Json()
                .put("machine", setup.machine())
                .put("compiler", setup.compiler())
                .put("flags", setup.flags())
                .put("meter", setup.meter().key()))
        .put("samples", series.samples().stream().map(RunFile::json).toList())
        .put(
            "counts",
            series.counts().stream()
                .map(
                    one ->
                        new Json()
                            .put("meter", one.meter().key())
                            .put("instructions", one.instructions()))
                .toList());
  }

  private static Json json(Sample sample) {
    Json counters = new Json();
    sample
        .counters()
        .forEach(
            (name, one) ->
                counters.put(
                    name,
                    new Json()
                        .put("value", one.value())
                        .put("unit", one.unit())
                        .put("better", one.better().toString())));
    return new Json()
        .put("process", sample.process())
        .put("sections", sample.sections())
        .putIf(!sample.counters().isEmpty(), "counters", counters);
  }

  public static RunRecord read(Path file) {
    String text = Text.readInput(file);
    try {
      checkHeader(file, JSON.readTree(text));
    } catch (JacksonException e) {
      // After its first clause the parser speaks of its own settings.
      String cause = e.getOriginalMessage().split(": | \\(| in [A-Z]", 2)[0];
      throw damaged(file, e, "it is not valid JSON: " + cause);
    }
    try {
      return JSON.readValue(text, RunRecord.class);
    } catch (JacksonException e) {
      throw damaged(file, e, problem(e));
    }
  }

  private static void checkHeader(Path file, JsonNode tree) {
    JsonNode version = tree.path("version");
    if (tree.isMissingNode()) {
      throw new CannotRunException(file + ": the file is empty");
    } else if (!FORMAT.equals(tree.path("format").textValue())) {
      throw new CannotRunException(
          file + ": it is no record of check-performance: its \"format\" is not " + FORMAT);
    } else if (!version.isNumber() || version.doubleValue() < 1) {
      throw new CannotRunException(file + ": the file is damaged: \"version\" is not 1 or more");
    } else if (version.doubleValue() > VERSION) {
      throw new CannotRunException(
          "%s: its format, version %s, is newer than this dgrun reads (%s); use a newer dgrun"
              .formatted(file, version, VERSION));
    }
  }

  private static String problem(JacksonException fault) {
    List<String> path = new ArrayList<>();
    if (fault instanceof JsonMappingException mapping) {
      for (JsonMappingException.Reference step : mapping.getPath()) {
        path.add(Objects.requireNonNullElse(step.getFieldName(), String.valueOf(step.getIndex())));
      }
    }
    String cause =
        fault instanceof ValueInstantiationException
                && fault.getCause() instanceof IllegalArgumentException refusal
            ? refusal.getMessage()
            : "a value is missing or of the wrong kind";
    return cause + (path.isEmpty() ? "" : ", at " + String.join(" > ", path));
  }

  private static CannotRunException damaged(Path file, JacksonException fault, String problem) {
    int line = fault.getLocation() == null ? 1 : Math.max(1, fault.getLocation().getLineNr());
    return CannotRunException.at(file, line, "the file is damaged: " + problem);
  }
}
