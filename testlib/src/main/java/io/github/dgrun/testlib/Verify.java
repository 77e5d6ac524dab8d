package io.github.dgrun.testlib;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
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

  /**
   * Fails unless the two are equal, and shows both. Arrays go by their contents, and whole numbers
   * by their values.
   */
  public static void verifyEqual(@Nullable Object actual, @Nullable Object expected) {
    if (!Objects.deepEquals(widened(actual), widened(expected))) {
      // A List and a Set, for one, read alike.
      boolean alike = text(actual).equals(text(expected));
      throw new AssertionError(
          failedCall("verifyEqual")
              + ": got "
              + text(actual)
              + (alike ? typeOf(actual) : "")
              + ", expected "
              + text(expected)
              + (alike ? typeOf(expected) : ""));
    }
  }

  /**
   * Fails unless the two differ by at most the tolerance, and shows both. NaN is close to nothing.
   */
  public static void verifyClose(double actual, double expected, double tolerance) {
    if (!(actual == expected || Math.abs(actual - expected) <= tolerance)) {
      throw new AssertionError(
          failedCall("verifyClose") + ": got " + actual + ", expected " + expected);
    }
  }

  /** Fails unless the value meets the condition, and shows the value. */
  public static <T extends @Nullable Object> void verifyThat(
      T value, Predicate<? super T> condition) {
    if (!condition.test(value)) {
      throw new AssertionError(failedCall("verifyThat") + ": got " + text(value));
    }
  }

  private static @Nullable Object widened(@Nullable Object value) {
    return value instanceof Integer || value instanceof Short || value instanceof Byte
        ? (Object) ((Number) value).longValue()
        : value;
  }

  private static String text(@Nullable Object value) {
    String inBrackets = Arrays.deepToString(new Object[] {value});
    String plain = inBrackets.substring(1, inBrackets.length() - 1);
    return value instanceof CharSequence ? '"' + plain + '"' : plain;
  }

  private static String typeOf(@Nullable Object value) {
    return value == null ? "" : " (" + value.getClass().getTypeName() + ")";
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
