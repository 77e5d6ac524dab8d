package io.github.dgrun.internal.performance.sample;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * One run of a program.
 *
 * @param sections what the program reported, in its order
 */
public record Sample(
    Map<Figure, Long> process,
    Map<String, Map<Figure, Long>> sections,
    @JsonSetter(nulls = Nulls.AS_EMPTY) Map<String, Reading> counters) {
  public Sample(Map<Figure, Long> process, Map<String, Map<Figure, Long>> sections) {
    this(process, sections, Map.of());
  }

  public Sample {
    process = checked(process);
    process.forEach(
        (figure, value) -> {
          if (value < 0) {
            throw new IllegalArgumentException(figure + " is negative");
          }
        });
    Map<String, Map<Figure, Long>> copy = new LinkedHashMap<>();
    sections.forEach((name, figures) -> copy.put(name, checked(figures)));
    if (copy.values().stream()
        .anyMatch(figures -> figures.getOrDefault(Figure.OPERATIONS, 1L) < 1)) {
      throw new IllegalArgumentException("a section has no operations");
    }
    sections = Collections.unmodifiableMap(copy);
    counters = Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(counters)));
  }

  private static Map<Figure, Long> checked(Map<Figure, Long> figures) {
    return Collections.unmodifiableMap(new TreeMap<>(Map.copyOf(figures)));
  }

  /** Whether the program ran a benchmark, and so lasted a set time whatever its code costs. */
  public boolean hasBenchmark() {
    return sections.values().stream().anyMatch(figures -> figures.containsKey(Figure.OPERATIONS));
  }

  public Sample with(Map<Figure, Long> figures) {
    Map<Figure, Long> more = new TreeMap<>(process);
    more.putAll(figures);
    return new Sample(more, sections, counters);
  }
}
