package io.github.dgrun.internal.performance.sample;

import java.util.List;

/**
 * The samples of one build of one test, in the order taken.
 *
 * @param file the test's path inside the suite
 */
public record Series(String file, Setup setup, List<Sample> samples) {
  public Series {
    samples = List.copyOf(samples);
    if (samples.isEmpty()) {
      throw new IllegalArgumentException("there are no samples");
    }
    Metric needed = setup.meter().countsInstructions() ? Metric.INSTRUCTIONS : Metric.CPU_TIME;
    if (needed.values(samples).length < samples.size()) {
      throw new IllegalArgumentException("a sample lacks its " + needed.title());
    }
  }
}
