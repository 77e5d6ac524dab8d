package io.github.dgrun.testlib;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs an operation again and again, failing each of its tracked events in turn, and checks what is
 * left.
 *
 * <pre>{@code
 * ExceptionSafety.of(tracker -> new TreeSet<>(tracker.values(1, 3, 5)))
 *     .invariant(set -> verify(set.size() == set.stream().count()))
 *     .verifyStrong(List::copyOf, (set, tracker) -> set.add(tracker.value(4)));
 * }</pre>
 *
 * <p>Each run has a new {@link Tracker} and a new subject. The <em>basic</em> guarantee is that the
 * invariants hold and nothing leaks; a subject that is {@link AutoCloseable} is closed first. The
 * <em>strong</em> guarantee adds that an operation which throws leaves the state unchanged.
 *
 * <p>The operation may recover from the failure, or throw something that has it as a cause or as a
 * suppressed exception. Any other exception fails the check, as does an operation that reaches no
 * event. Instances are immutable.
 *
 * @param <S> the type of the subject
 */
public final class ExceptionSafety<S> {
  /**
   * Makes a subject, in the same way each time.
   *
   * @param <S> the type of the subject
   */
  @FunctionalInterface
  public interface Setup<S> {
    /** Makes a subject. No failure is injected here. */
    S create(Tracker tracker) throws Exception;
  }

  /**
   * The operation under test.
   *
   * @param <S> the type of the subject
   */
  @FunctionalInterface
  public interface Operation<S> {
    /** Works on the subject. Each event of the tracker in here is a point of failure. */
    void run(S subject, Tracker tracker) throws Exception;
  }

  private final Setup<S> setup;
  private final Consumer<S> invariants;

  private ExceptionSafety(Setup<S> setup, Consumer<S> invariants) {
    this.setup = setup;
    this.invariants = invariants;
  }

  /** A check of the subjects that {@code setup} makes. */
  public static <S> ExceptionSafety<S> of(Setup<S> setup) {
    return new ExceptionSafety<>(setup, subject -> {});
  }

  /** Adds a check that runs after each attempt, and must throw if the subject is broken. */
  public ExceptionSafety<S> invariant(Consumer<? super S> check) {
    return new ExceptionSafety<>(setup, invariants.andThen(check));
  }

  /** Checks the basic guarantee, and returns the number of points that were made to fail. */
  public int verifyBasic(Operation<? super S> operation) {
    return verifyEachPoint(subject -> "", operation);
  }

  /**
   * Checks the strong guarantee, and returns the number of points that were made to fail.
   *
   * @param state copies the subject's state into an array, or an object with a useful {@code
   *     equals}
   * @param operation the operation under test
   */
  public int verifyStrong(Function<? super S, ?> state, Operation<? super S> operation) {
    return verifyEachPoint(state, operation);
  }

  private int verifyEachPoint(Function<? super S, ?> state, Operation<? super S> operation) {
    int points = 0;
    while (attempt(points + 1, state, operation).isPresent()) {
      points++;
    }
    if (points == 0) {
      throw new AssertionError("the operation reached no tracked event, so nothing was tested");
    }
    return points;
  }

  /** Returns the failure that was injected, or nothing if the operation ended before the point. */
  private Optional<InjectedFailure> attempt(
      int point, Function<? super S, ?> state, Operation<? super S> operation) {
    Tracker tracker = new Tracker();
    S subject = create(tracker);
    Object before = state.apply(subject);
    if (before == subject) {
      throw new IllegalArgumentException("the state function must return a copy, not the subject");
    }
    String beforeText = show(before);

    tracker.reset();
    tracker.failOnAnyEvent(point);
    Optional<Throwable> thrown = thrownBy(() -> operation.run(subject, tracker));
    Optional<InjectedFailure> injected = tracker.injected();
    tracker.reset();

    String when =
        injected
            .map(failure -> "after a failure at point " + point + ", " + failure.getMessage())
            .orElse("with no failure injected");
    if (thrown.isPresent()
        && injected.filter(failure -> Throwables.carries(thrown.get(), failure)).isEmpty()) {
      throw new AssertionError("the operation threw " + thrown.get() + " " + when, thrown.get());
    }
    require("basic guarantee", when, () -> invariants.accept(subject));
    if (thrown.isPresent()) {
      require(
          "strong guarantee",
          when,
          () -> verifyUnchanged(before, beforeText, state.apply(subject)));
    }
    if (subject instanceof AutoCloseable closeable) {
      require("basic guarantee", when, closeable::close);
    }
    require("basic guarantee", when, tracker::close);
    return injected;
  }

  private S create(Tracker tracker) {
    try {
      return setup.create(tracker);
    } catch (Exception e) {
      throw Throwables.rethrow(e);
    }
  }

  private static void verifyUnchanged(
      @Nullable Object before, String beforeText, @Nullable Object after) {
    // A view or a shallow copy changes along with the subject, and only its earlier text tells.
    if (!Objects.deepEquals(before, after) || !show(before).equals(beforeText)) {
      throw new AssertionError("the state was " + beforeText + " and is now " + show(after));
    }
  }

  private static void require(String guarantee, String when, Action check) {
    Optional<Throwable> broken = thrownBy(check);
    if (broken.isPresent()) {
      Throwable cause = broken.get();
      throw new AssertionError(
          guarantee
              + " broken "
              + when
              + ": "
              + (cause instanceof AssertionError ? cause.getMessage() : cause),
          cause);
    }
  }

  private static Optional<Throwable> thrownBy(Action action) {
    try {
      action.run();
      return Optional.empty();
    } catch (Exception | AssertionError e) {
      if (Skip.isSkip(e)) {
        throw Throwables.rethrow(e);
      }
      return Optional.of(e);
    }
  }

  private static String show(@Nullable Object state) {
    String bracketed = Arrays.deepToString(new Object[] {state});
    return bracketed.substring(1, bracketed.length() - 1);
  }
}
