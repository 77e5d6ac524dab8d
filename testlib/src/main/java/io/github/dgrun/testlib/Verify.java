package io.github.dgrun.testlib;

import org.jspecify.annotations.Nullable;

/**
 * Checks that are always on, unlike {@code assert}.
 *
 * <pre>{@code
 * verify(list.size() == 3);
 * // AssertionError: Sizes.java:12: verify(list.size() == 3) failed
 * }</pre>
 *
 * <p>The source is read only after a failure. It is looked for at the system property {@code
 * dgrun.source} and in the source folders of Maven and Gradle; without it, a failure still names
 * the file and line.
 */
public final class Verify {
  private Verify() {}

  /** Fails if the condition is false. */
  public static void verify(boolean condition) {
    if (!condition) {
      throw new AssertionError(failedCall("verify"));
    }
  }

  /**
   * Fails if the condition is false, and shows {@code detail}, such as the value that was wrong.
   */
  public static void verify(boolean condition, @Nullable Object detail) {
    if (!condition) {
      throw new AssertionError(failedCall("verify") + ": " + detail);
    }
  }

  /** Fails unless the action throws the given type or a subtype, and returns what it threw. */
  public static <T extends Throwable> T verifyThrows(Class<T> type, Action action) {
    try {
      action.run();
    } catch (Throwable thrown) {
      // A skip is a RuntimeException too, and must not pass for the expected one.
      if (Skip.isSkip(thrown) && type != thrown.getClass()) {
        throw Throwables.rethrow(thrown);
      }
      if (type.isInstance(thrown)) {
        return type.cast(thrown);
      }
      throw new AssertionError(
          failedCall("verifyThrows") + ": expected " + type.getName() + ", but got " + thrown,
          thrown);
    }
    throw new AssertionError(
        failedCall("verifyThrows") + ": expected " + type.getName() + ", but nothing was thrown");
  }

  private static String failedCall(String method) {
    StackTraceElement caller = Callers.frame();
    String call =
        SourceFiles.read(caller)
            .flatMap(source -> CallText.find(source, caller.getLineNumber(), method))
            .orElse(method);
    return Callers.fileAndLine(caller) + ": " + call + " failed";
  }
}
