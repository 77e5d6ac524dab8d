package io.github.dgrun.internal.performance.sample;

import com.fasterxml.jackson.annotation.JsonValue;
import io.github.dgrun.internal.support.BadTestException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** A number that is known of a process or of a section. */
public enum Figure {
  REAL_NS,
  /**
   * The part of the real time for which the first thread, or its meter, stood in line for a
   * processor.
   */
  QUEUED_NS,
  USER_NS,
  SYSTEM_NS,
  /** Of a process its peak resident size; of a section, how much the heap grew or shrank. */
  MEMORY_BYTES,
  PAGE_FAULTS,
  INSTRUCTIONS,
  /** How many times a benchmark's code ran, for its section's times and memory. */
  OPERATIONS,
  /** Where a benchmark's times are those of its best batch, the mean processor time of all. */
  MEAN_NS,
  /** The processor time of a fixed piece of work that slows down when its core is shared. */
  YARDSTICK_NS,
  /** That of a chain of steps that wait for each other, which only the clock rate changes. */
  CHAIN_NS;

  /** Its name in files and in the lines that tests print. */
  @JsonValue
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Reads words like {@code real_ns=12}. Other names may come from a later testlib. */
  public static Map<Figure, Long> parse(String text) {
    Map<Figure, Long> figures = new EnumMap<>(Figure.class);
    for (String word : text.strip().split("\\s+", -1)) {
      if (!word.matches("\\w+=-?\\d{1,18}")) {
        throw new BadTestException("a measurement must read NAME=NUMBER, not \"" + word + "\"");
      }
      for (Figure figure : values()) {
        if (word.startsWith(figure + "=")) {
          figures.put(figure, Long.valueOf(word.substring(word.indexOf('=') + 1)));
        }
      }
    }
    return figures;
  }
}
