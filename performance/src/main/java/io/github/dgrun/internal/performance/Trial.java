package io.github.dgrun.internal.performance;

import io.github.dgrun.internal.performance.sample.Sample;
import io.github.dgrun.internal.performance.statistics.CountVerdict;
import io.github.dgrun.internal.performance.statistics.Detector;
import io.github.dgrun.internal.performance.statistics.MetricChange;
import io.github.dgrun.internal.performance.statistics.Shift;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** The samples of one build of a test, with those that they are compared with. */
final class Trial {
  /** Runs a program once. It gives nothing when the program has failed. */
  interface Source {
    Optional<Sample> take();
  }

  private final Source current;
  private final Optional<Source> other;
  private final Detector detector;
  private final List<Sample> before;
  private final List<Sample> after = new ArrayList<>();
  private final double threshold;
  private final Counter counter;
  private Counter.Counts counts = Counter.Counts.NONE;
  private boolean counted;
  private boolean broken;

  private Trial(
      Source current,
      Optional<Source> other,
      List<Sample> stored,
      double threshold,
      Counter counter) {
    this.current = current;
    this.other = other;
    this.threshold = threshold;
    this.counter = counter;
    before = new ArrayList<>(stored);
    detector = new Detector(isPaired() ? Shift.Design.PAIRED : Shift.Design.INDEPENDENT, threshold);
  }

  static Trial interleaved(Source current, Source other, double threshold, Counter counter) {
    return new Trial(current, Optional.of(other), List.of(), threshold, counter);
  }

  /** With no stored samples, nothing is compared. */
  static Trial stored(Source current, List<Sample> stored, double threshold, Counter counter) {
    return new Trial(current, Optional.empty(), stored, threshold, counter);
  }

  boolean isPaired() {
    return other.isPresent();
  }

  boolean compares() {
    return isPaired() || !before.isEmpty();
  }

  boolean isBroken() {
    return broken;
  }

  List<Sample> before() {
    return List.copyOf(before);
  }

  List<Sample> after() {
    return List.copyOf(after);
  }

  int count() {
    return after.size();
  }

  /** Takes a sample, or a pair. They take turns to go first, as the second finds warm caches. */
  void measure() {
    if (other.isEmpty()) {
      take(current, after);
    } else if (count() % 2 == 0) {
      take(current, after);
      take(other.get(), before);
    } else {
      take(other.get(), before);
      take(current, after);
    }
  }

  private void take(Source source, List<Sample> samples) {
    source.take().ifPresentOrElse(samples::add, () -> broken = true);
  }

  /** Drops all but the first samples, such as a warm-up. */
  void keepOnly(int count) {
    after.subList(count, after.size()).clear();
    if (isPaired()) {
      before.subList(count, before.size()).clear();
    }
  }

  /** Whether its samples would do as a baseline. Counts make up for much of their noise. */
  boolean isPrecise(boolean countable) {
    return Detector.isPrecise(after, countable ? threshold : threshold / 3);
  }

  /** Whether it can still be counted says how far the calibration is believed. */
  List<MetricChange> changes(Detector.Run run, boolean countable) {
    if (broken || after.isEmpty() || before.isEmpty()) {
      return List.of();
    }
    Detector.Allowance allowance =
        countable || hasCounts() ? Detector.Allowance.DOUBT : Detector.Allowance.CALIBRATE;
    List<MetricChange> changes = detector.compare(before, after, run, allowance);
    return hasCounts()
        ? CountVerdict.settle(
            changes.stream().map(MetricChange::concluded).toList(),
            counts.before(),
            counts.after(),
            threshold)
        : changes;
  }

  /** How long it would take to count instructions; empty if that is done or cannot be. */
  OptionalLong costOfCounting(long sampleNanos) {
    return broken || counted || after.isEmpty() || after.get(0).hasBenchmark()
        ? OptionalLong.empty()
        : counter.cost(sampleNanos);
  }

  void countInstructions() {
    counted = true;
    counts = counter.count();
  }

  boolean hasCounts() {
    return !counts.before().isEmpty() && !counts.after().isEmpty();
  }

  Counter.Counts counts() {
    return counts;
  }
}
