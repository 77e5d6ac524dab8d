package io.github.dgrun.internal.performance.sample;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Something that is compared between two series of samples.
 *
 * @param section the name of a section or a counter; empty for a metric of the whole process
 * @param unit a counter's
 */
public record Metric(Kind kind, String section, String unit, Reading.Better better) {
  public static final Metric CPU_TIME = new Metric(Kind.CPU_TIME, "");
  public static final Metric REAL_TIME = new Metric(Kind.REAL_TIME, "");
  public static final Metric PEAK_MEMORY = new Metric(Kind.PEAK_MEMORY, "");
  public static final Metric INSTRUCTIONS = new Metric(Kind.INSTRUCTIONS, "");

  /** What a metric measures. An operation is one call of a benchmark's code. */
  public enum Kind {
    CPU_TIME,
    REAL_TIME,
    PEAK_MEMORY,
    INSTRUCTIONS,
    SECTION_TIME,
    OPERATION_TIME,
    OPERATION_REAL_TIME,
    OPERATION_MEAN_TIME,
    OPERATION_BYTES,
    COUNTER,
    /** The power of n by which a family of sections grows. No single sample has it. */
    COMPLEXITY
  }

  public Metric(Kind kind, String section) {
    this(kind, section, "", Reading.Better.LOWER);
  }

  /** The metrics that every one of these samples has. */
  public static List<Metric> of(List<Sample> samples) {
    if (samples.isEmpty()) {
      return List.of();
    }
    return Stream.concat(
            samples.stream().anyMatch(Sample::hasBenchmark)
                ? Stream.empty()
                : Stream.of(CPU_TIME, REAL_TIME, PEAK_MEMORY, INSTRUCTIONS),
            Stream.concat(
                samples.get(0).sections().keySet().stream().flatMap(Metric::ofSection),
                samples.get(0).counters().entrySet().stream()
                    .map(
                        one ->
                            new Metric(
                                Kind.COUNTER,
                                one.getKey(),
                                one.getValue().unit(),
                                one.getValue().better()))))
        .filter(metric -> samples.stream().allMatch(sample -> metric.value(sample).isPresent()))
        .toList();
  }

  /**
   * The metric that stands for the process, and one for each section and counter, in any of these
   * samples.
   */
  public static Set<Metric> costs(List<Sample> samples) {
    return samples.stream()
        .flatMap(sample -> of(List.of(sample)).stream())
        .filter(
            metric ->
                metric.isPrimary()
                    && (metric.isTime()
                        || metric.equals(INSTRUCTIONS)
                        || metric.kind == Kind.COUNTER))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Stream<Metric> ofSection(String name) {
    return Stream.of(
            Kind.SECTION_TIME,
            Kind.OPERATION_TIME,
            Kind.OPERATION_REAL_TIME,
            Kind.OPERATION_MEAN_TIME,
            Kind.OPERATION_BYTES)
        .map(kind -> new Metric(kind, name));
  }

  /** Its value in each sample that has it. */
  public double[] values(List<Sample> samples) {
    return samples.stream().flatMap(sample -> value(sample).stream()).mapToDouble(v -> v).toArray();
  }

  private Optional<Double> value(Sample sample) {
    Map<Figure, Long> figures =
        isOfSection() ? sample.sections().getOrDefault(section, Map.of()) : sample.process();
    Optional<Double> cpu =
        get(figures, Figure.USER_NS).map(user -> user + figures.getOrDefault(Figure.SYSTEM_NS, 0L));
    Optional<Double> real =
        get(figures, Figure.REAL_NS)
            .map(time -> Math.max(0, time - figures.getOrDefault(Figure.QUEUED_NS, 0L)));
    Optional<Double> total =
        switch (kind) {
          case CPU_TIME -> cpu;
          case REAL_TIME -> real;
          case PEAK_MEMORY, OPERATION_BYTES -> get(figures, Figure.MEMORY_BYTES);
          case INSTRUCTIONS -> get(figures, Figure.INSTRUCTIONS);
          case SECTION_TIME, OPERATION_TIME -> cpu.or(() -> real);
          case OPERATION_REAL_TIME -> cpu.flatMap(known -> real);
          case OPERATION_MEAN_TIME -> get(figures, Figure.MEAN_NS);
          case COUNTER ->
              Optional.ofNullable(sample.counters().get(section))
                  .filter(one -> one.unit().equals(unit) && one.better() == better)
                  .map(Reading::value);
          case COMPLEXITY -> Optional.empty();
        };
    return total
        .filter(value -> isOfOperation() == figures.containsKey(Figure.OPERATIONS))
        .map(value -> value / figures.getOrDefault(Figure.OPERATIONS, 1L));
  }

  private static Optional<Double> get(Map<Figure, Long> figures, Figure figure) {
    return Optional.ofNullable(figures.get(figure)).map(Long::doubleValue);
  }

  public boolean isOfSection() {
    return kind == Kind.SECTION_TIME || isOfOperation();
  }

  public boolean isOfOperation() {
    return kind == Kind.OPERATION_TIME
        || kind == Kind.OPERATION_REAL_TIME
        || kind == Kind.OPERATION_MEAN_TIME
        || kind == Kind.OPERATION_BYTES;
  }

  public boolean isTime() {
    return switch (kind) {
      case PEAK_MEMORY, INSTRUCTIONS, OPERATION_BYTES, COUNTER, COMPLEXITY -> false;
      default -> true;
    };
  }

  /** For a real time, the processor time that is part of it. */
  public Optional<Metric> processorTime() {
    return switch (kind) {
      case REAL_TIME -> Optional.of(CPU_TIME);
      case OPERATION_REAL_TIME -> Optional.of(new Metric(Kind.OPERATION_TIME, section));
      default -> Optional.empty();
    };
  }

  /** Whether its noise alone leaves a test undecided. The others can still show a regression. */
  public boolean isPrimary() {
    return processorTime().isEmpty() && kind != Kind.OPERATION_MEAN_TIME && isJudged();
  }

  public boolean isJudged() {
    return better != Reading.Better.NEITHER;
  }

  public String title() {
    String quoted = '"' + section + '"';
    return switch (kind) {
      case CPU_TIME -> "CPU time";
      case REAL_TIME -> "real time";
      case PEAK_MEMORY -> "peak memory";
      case INSTRUCTIONS -> "instructions";
      case SECTION_TIME, OPERATION_TIME -> quoted;
      case OPERATION_REAL_TIME -> quoted + " real time";
      case OPERATION_MEAN_TIME -> quoted + " mean";
      case OPERATION_BYTES -> quoted + " allocation";
      case COUNTER -> "counter " + quoted;
      case COMPLEXITY -> quoted + " complexity";
    };
  }
}
