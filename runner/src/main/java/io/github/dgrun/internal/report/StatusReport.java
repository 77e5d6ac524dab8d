package io.github.dgrun.internal.report;

import java.time.Duration;

/** A line on how a run goes: live on a terminal, and elsewhere now and then. */
public final class StatusReport {
  private static final Duration LIVE_INTERVAL = Duration.ofMillis(200);
  private static final Duration LOG_INTERVAL = Duration.ofSeconds(30);

  private final Screen screen;
  private long lastShown = System.nanoTime();
  private String lastState = "";

  public StatusReport(Frontend frontend) {
    screen = frontend.screen();
  }

  boolean isDue() {
    return System.nanoTime() - lastShown
        >= (screen.isLive() ? LIVE_INTERVAL : LOG_INTERVAL).toNanos();
  }

  /** Shows the line if one is due, or if the state is not that of the last line. */
  public void show(String line, String state) {
    if (!isDue() && state.equals(lastState)) {
      return;
    }
    lastShown = System.nanoTime();
    lastState = state;
    if (screen.isLive()) {
      screen.status(line);
    } else {
      screen.info(line);
    }
  }
}
