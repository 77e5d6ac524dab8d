package io.github.dgrun.testlib;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Skips the running test, under dgrun and under JUnit 5.
 *
 * <pre>{@code
 * Skip.unless(Files.exists(Path.of("/dev/full")), "no /dev/full");
 * }</pre>
 *
 * <p>It throws opentest4j's {@code TestAbortedException} when that class is present and the
 * environment variable {@code DGRUN} is not set, and {@link SkippedException} otherwise.
 */
public final class Skip {
  private static final String ABORTED = "org.opentest4j.TestAbortedException";

  private Skip() {}

  /** Skips the test if the condition is false. */
  public static void unless(boolean condition, String reason) {
    if (!condition) {
      throw exception(reason);
    }
  }

  /** Skips the test. It never returns. */
  @SuppressWarnings("DoNotCallSuggester") // Throwing is its purpose.
  public static void because(String reason) {
    throw exception(reason);
  }

  static RuntimeException exception(String reason) {
    if (System.getenv("DGRUN") != null) {
      return new SkippedException(reason);
    }
    return Stream.of(Thread.currentThread().getContextClassLoader(), Skip.class.getClassLoader())
        .map(loader -> aborted(loader, reason))
        .filter(Optional::isPresent)
        .map(Optional::get)
        .findFirst()
        .orElseGet(() -> new SkippedException(reason));
  }

  static boolean isSkip(Throwable thrown) {
    return thrown instanceof SkippedException || thrown.getClass().getName().equals(ABORTED);
  }

  private static Optional<RuntimeException> aborted(@Nullable ClassLoader loader, String reason) {
    try {
      return Optional.of(
          Class.forName(ABORTED, true, loader)
              .asSubclass(RuntimeException.class)
              .getConstructor(String.class)
              .newInstance(reason));
    } catch (ReflectiveOperationException absent) {
      return Optional.empty();
    }
  }
}
