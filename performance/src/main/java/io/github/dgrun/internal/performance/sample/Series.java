package io.github.dgrun.internal.performance.sample;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;

/**
 * The samples of one build of one test, in the order taken.
 *
 * @param file the test's path inside the suite
 * @param counts none if it was not counted, as in all files of version 1
 */
public record Series(
    String file,
    Setup setup,
    List<Sample> samples,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<Count> counts) {
  public Series {
    samples = List.copyOf(samples);
    counts = List.copyOf(counts);
    if (samples.isEmpty()) {
      throw new IllegalArgumentException("there are no samples");
    }
    Metric needed = setup.meter().countsInstructions() ? Metric.INSTRUCTIONS : Metric.CPU_TIME;
    if (needed.values(samples).length < samples.size()) {
      throw new IllegalArgumentException("a sample lacks its " + needed.title());
    }
  }
}
