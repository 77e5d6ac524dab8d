package io.github.dgrun.internal.report;

import java.time.Duration;
import java.util.Optional;

/**
 * Foretells the end of a run from the pace of all its work so far. A new forecast takes effect
 * slowly, so that the time left counts down and does not swing.
 */
final class TimeLeft {
  /** The pace of less says little. */
  private static final double LEAST_WORK = 0.05;

  /** A change of forecast is spread over this share of the time left. */
  private static final double EASING = 0.25;

  private double forecast;
  private double shownEnd;
  private double lastAsked;

  /** Says that this share of the work took this many seconds. */
  void advance(double work, double seconds) {
    forecast = work < LEAST_WORK ? 0 : seconds / work;
  }

  /** In whole seconds, unless that is not known. */
  Optional<Duration> at(double seconds) {
    double easing = Math.max(1, EASING * (shownEnd - seconds));
    shownEnd +=
        (forecast - shownEnd) * (shownEnd == 0 ? 1 : Math.min(1, (seconds - lastAsked) / easing));
    lastAsked = seconds;
    return Optional.of(Duration.ofSeconds(Math.round(shownEnd - seconds)))
        .filter(left -> left.toSeconds() > 0);
  }
}
