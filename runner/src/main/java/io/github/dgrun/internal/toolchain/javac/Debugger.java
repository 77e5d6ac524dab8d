package io.github.dgrun.internal.toolchain.javac;

import io.github.dgrun.internal.config.Schema;
import io.github.dgrun.internal.config.Settings;
import io.github.dgrun.internal.model.Action;
import io.github.dgrun.internal.model.Event;
import io.github.dgrun.internal.model.Language;
import io.github.dgrun.internal.model.TestFile;
import io.github.dgrun.internal.support.CannotRunException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The debugger that a test waits for: in its own JVM if it runs, and otherwise in javac's. */
public record Debugger(int port) {
  /** Nobody stays at a breakpoint for so long. */
  static final Duration NO_LIMIT = Duration.ofDays(365);

  private static final int USUAL_PORT = 5005;
  private static final int LAST_PORT = 65_535;

  static Optional<Debugger> of(Settings settings) {
    int port = settings.find(Schema.DEBUG_PORT).orElse(USUAL_PORT);
    if (port > LAST_PORT) {
      throw new CannotRunException(
          settings.spell(Schema.DEBUG_PORT) + " must be at most " + LAST_PORT + ", not " + port);
    }
    return settings.isOn(Schema.DEBUG) ? Optional.of(new Debugger(port)) : Optional.empty();
  }

  /** Refuses to debug anything but one Java test: several would fight for the port. */
  public static void requireOneTest(Settings settings, List<TestFile> tests) {
    if (settings.isOn(Schema.DEBUG)
        && (tests.size() > 1
            || tests.stream().anyMatch(test -> test.language() != Language.JAVA))) {
      throw new CannotRunException(
          "%s takes one Java test, but the selection is %s; name one with %s"
              .formatted(
                  settings.spell(Schema.DEBUG),
                  tests.size() > 1 ? tests.size() + " tests" : tests.get(0).name(),
                  settings.spell(Schema.PATTERNS)));
    }
  }

  /** It is quiet, or its greeting would be part of the test's output. */
  String agent() {
    return "-agentlib:jdwp=transport=dt_socket,server=y,suspend=y,quiet=y,address=localhost:"
        + port;
  }

  List<String> javacOptions(Action action) {
    return List.of(action == Action.RUN ? "-g" : "-J" + agent());
  }

  Event waitingIn(String what) {
    return Event.info(what + " waits for a debugger at localhost:" + port);
  }
}
