package io.github.dgrun.testlib.contract;

import io.github.dgrun.testlib.InjectedFailure;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a call returned or threw. */
record Outcome(@Nullable Object value, @Nullable Throwable thrown) {
  /** A call that is made on each side in turn. */
  @FunctionalInterface
  interface Call<T> {
    @Nullable Object on(T target);
  }

  /** Stands for the result of a void method. */
  static final String NOTHING = "no exception";

  static <T> Outcome of(Call<T> call, T target) {
    try {
      return new Outcome(call.on(target), null);
    } catch (RuntimeException | AssertionError | StackOverflowError e) {
      return new Outcome(null, e);
    }
  }

  static <T> Call<T> doing(Consumer<T> action) {
    return target -> {
      action.accept(target);
      return NOTHING;
    };
  }

  boolean threwInjectedFailure() {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .limit(20)
        .anyMatch(InjectedFailure.class::isInstance);
  }

  /** Fails unless this is the model's value, or the model's exception or a subclass of it. */
  void require(Outcome expected) {
    if (expected.thrown == null
        ? thrown != null || !Objects.equals(expected.value, value)
        : !expected.thrown.getClass().isInstance(thrown)) {
      throw mismatch(
          expected.thrown == null
              ? String.valueOf(expected.value)
              : expected.thrown.getClass().getSimpleName());
    }
  }

  Script.Mismatch mismatch(String expected) {
    return new Script.Mismatch(
        "expected "
            + expected
            + ", but "
            + (thrown == null ? "got " + value : "it threw " + thrown),
        thrown);
  }
}
