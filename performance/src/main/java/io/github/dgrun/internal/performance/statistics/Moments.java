package io.github.dgrun.internal.performance.statistics;

import io.github.dgrun.internal.performance.sample.Sample;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.descriptive.Variance;

/**
 * Some of one occasion's samples: those from its quieter moments, or from its busier ones. Figures
 * are logarithms.
 *
 * @param places where they stand in the series
 * @param yardstick their mean time for the fixed piece of work
 * @param variance that of the mean of the program's times
 */
record Moments(List<Integer> places, double yardstick, double variance) {
  private static final int LEAST_SAMPLES = 8;
  private static final int LEAST_TENTHS = 2;
  private static final int NEIGHBOURS = 4;
  private static final double CLOSE_CORRELATION = 0.8;

  /** The choices among a series, which is ranked by how busy the machine was for each sample. */
  static List<Moments> choices(double[] times, double[] yardsticks, double[] crowding) {
    int all = times.length;
    List<Integer> ranked =
        IntStream.range(0, all)
            .boxed()
            .sorted(Comparator.comparingDouble(place -> crowding[place]))
            .toList();
    List<Moments> choices = new ArrayList<>(List.of(of(ranked, times, yardsticks)));
    for (int tenths = 9; tenths >= LEAST_TENTHS && all * tenths / 10 >= LEAST_SAMPLES; tenths--) {
      int size = all * tenths / 10;
      choices.add(of(ranked.subList(0, size), times, yardsticks));
      choices.add(of(ranked.subList(all - size, all), times, yardsticks));
    }
    return choices;
  }

  private static Moments of(List<Integer> places, double[] times, double[] yardsticks) {
    Variance spread = Variance.create();
    double sum = 0;
    for (int place : places) {
      spread.accept(times[place]);
      sum += yardsticks[place];
    }
    return new Moments(places, sum / places.size(), spread.getAsDouble() / places.size());
  }

  /** These samples, in the order in which they were taken. */
  List<Sample> among(List<Sample> series) {
    return places.stream().sorted().map(series::get).toList();
  }

  /** For each sample, the mean yardstick of those taken just before and after it. */
  static double[] around(double[] yardsticks) {
    return IntStream.range(0, yardsticks.length)
        .mapToDouble(
            place ->
                IntStream.rangeClosed(place - NEIGHBOURS, place + NEIGHBOURS)
                    .filter(other -> other != place && other >= 0 && other < yardsticks.length)
                    .mapToDouble(other -> yardsticks[other])
                    .average()
                    .orElse(0))
        .toArray();
  }

  /** Whether the yardstick of each sample explains most of how the times vary. */
  static boolean explains(double[] yardsticks, double[] times) {
    double[] sums =
        IntStream.range(0, times.length).mapToDouble(i -> times[i] + yardsticks[i]).toArray();
    double own = Variance.of(times).getAsDouble();
    double fixed = Variance.of(yardsticks).getAsDouble();
    double shared = (Variance.of(sums).getAsDouble() - own - fixed) / 2;
    return shared > CLOSE_CORRELATION * Math.sqrt(own * fixed);
  }

  /** About how wide the interval of a comparison with the other would be. */
  double doubt(Moments other) {
    return 2 * Math.abs(yardstick - other.yardstick) + 4 * Math.sqrt(variance + other.variance);
  }
}
