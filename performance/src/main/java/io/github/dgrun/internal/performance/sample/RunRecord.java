package io.github.dgrun.internal.performance.sample;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * Every sample of a run, by the names of its tests.
 *
 * @param time when it ended, as in ISO 8601
 * @param against the samples of the other configuration, each taken beside the one of that index
 */
public record RunRecord(String time, Map<String, Series> tests, Map<String, Series> against) {
  public RunRecord {
    try {
      time = Instant.parse(time).toString();
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("the time is not like 2030-01-31T12:00:00Z", e);
    }
    tests = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(tests)));
    against = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(against)));
  }
}
