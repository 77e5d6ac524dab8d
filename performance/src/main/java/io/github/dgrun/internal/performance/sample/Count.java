package io.github.dgrun.internal.performance.sample;

/** The instructions of one run of a program, kept beside its times. */
public record Count(Setup.Instrument meter, long instructions) {
  public Count {
    if (!meter.countsInstructions() || instructions <= 0) {
      throw new IllegalArgumentException("a count must be above 0, and from perf or valgrind");
    }
  }
}
