package io.github.dgrun.testlib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

/** Shared by the tests that feed a utility a broken subject. */
final class Failures {
  private Failures() {}

  /** The message of the {@link AssertionError} that the action must throw. */
  static String messageOf(Action action) {
    Throwable thrown = catchThrowable(action::run);
    assertThat(thrown).isInstanceOf(AssertionError.class);
    return thrown.getMessage();
  }
}
