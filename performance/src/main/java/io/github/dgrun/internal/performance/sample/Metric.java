package io.github.dgrun.internal.performance.sample;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Something that is compared between two series of samples.
 *
 * @param section the name of a section, for that kind alone
 */
public record Metric(Kind kind, String section) {
  public static final Metric CPU_TIME = new Metric(Kind.CPU_TIME, "");
  public static final Metric REAL_TIME = new Metric(Kind.REAL_TIME, "");
  public static final Metric PEAK_MEMORY = new Metric(Kind.PEAK_MEMORY, "");
  public static final Metric INSTRUCTIONS = new Metric(Kind.INSTRUCTIONS, "");

  /** What a metric measures. */
  public enum Kind {
    CPU_TIME,
    REAL_TIME,
    PEAK_MEMORY,
    INSTRUCTIONS,
    SECTION_TIME
  }

  /** The metrics that every one of these samples has. */
  public static List<Metric> of(List<Sample> samples) {
    if (samples.isEmpty()) {
      return List.of();
    }
    return Stream.concat(
            Stream.of(CPU_TIME, REAL_TIME, PEAK_MEMORY, INSTRUCTIONS),
            samples.get(0).sections().keySet().stream()
                .map(name -> new Metric(Kind.SECTION_TIME, name)))
        .filter(metric -> samples.stream().allMatch(sample -> metric.value(sample).isPresent()))
        .toList();
  }

  /** Its value in each sample that has it. */
  public double[] values(List<Sample> samples) {
    return samples.stream().flatMap(sample -> value(sample).stream()).mapToDouble(v -> v).toArray();
  }

  private Optional<Long> value(Sample sample) {
    Map<Figure, Long> process = sample.process();
    return switch (kind) {
      case CPU_TIME -> cpuTime(process);
      case REAL_TIME ->
          get(process, Figure.REAL_NS)
              .map(real -> Math.max(0, real - process.getOrDefault(Figure.QUEUED_NS, 0L)));
      case PEAK_MEMORY -> get(process, Figure.MEMORY_BYTES);
      case INSTRUCTIONS -> get(process, Figure.INSTRUCTIONS);
      case SECTION_TIME ->
          Optional.ofNullable(sample.sections().get(section))
              .flatMap(figures -> cpuTime(figures).or(() -> get(figures, Figure.REAL_NS)));
    };
  }

  private static Optional<Long> cpuTime(Map<Figure, Long> figures) {
    return get(figures, Figure.USER_NS)
        .map(user -> user + figures.getOrDefault(Figure.SYSTEM_NS, 0L));
  }

  private static Optional<Long> get(Map<Figure, Long> figures, Figure figure) {
    return Optional.ofNullable(figures.get(figure));
  }

  public boolean isTime() {
    return kind != Kind.PEAK_MEMORY && kind != Kind.INSTRUCTIONS;
  }

  /** Whether a test is too noisy when this metric is. The others can still show a regression. */
  public boolean isPrimary() {
    return kind != Kind.REAL_TIME && kind != Kind.SECTION_TIME;
  }

  public String title() {
    return switch (kind) {
      case CPU_TIME -> "CPU time";
      case REAL_TIME -> "real time";
      case PEAK_MEMORY -> "peak memory";
      case INSTRUCTIONS -> "instructions";
      case SECTION_TIME -> '"' + section + '"';
    };
  }
}
