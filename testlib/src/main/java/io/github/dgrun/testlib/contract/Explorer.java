package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Draws sequences for one check, from short to long, and reports the first that fails. */
final class Explorer {
  /** A sequence that fails, with what it printed. */
  record Failure(Sequence sequence, Script script, Script.Mismatch mismatch) {}

  private static final int MOST_STEPS = 24;
  private static final int MOST_STEPS_WITH_A_FAULT = 4;
  private static final int MOST_CONTENTS = 40;
  private static final int MOST_VARIETY = 64;
  private static final int TRIES_FOR_A_SHORTER = 1000;

  private final Subject subject;
  private final Kind.Check check;
  private final long seed;
  private final Random random;
  private final Elements elements;

  Explorer(Subject subject, Kind.Check check, long seed) {
    this.subject = subject;
    this.check = check;
    this.seed = seed;
    random = new Random(seed * 31 + check.name().hashCode());
    elements = new Elements(subject);
  }

  void explore(int sequences) {
    Optional<Failure> failure = firstFailure(sequences);
    if (failure.isPresent()) {
      throw report(shortest(failure.get()));
    }
  }

  private Optional<Failure> firstFailure(int sequences) {
    int most = check.injects() ? MOST_STEPS_WITH_A_FAULT : MOST_STEPS;
    Optional<Failure> failure = Optional.empty();
    for (int i = 0; i < sequences && failure.isEmpty(); i++) {
      failure = failureOf(draw(1 + (int) ((long) i * most / sequences)));
    }
    for (Operation operation : new LinkedHashSet<>(check.focus())) {
      if (failure.isEmpty() && Set.of("add", "put").contains(operation.method())) {
        failure = insertAtEverySize(operation);
      }
    }
    return failure;
  }

  /** A subject grows at a few sizes only, which chance could miss. */
  private Optional<Failure> insertAtEverySize(Operation insertion) {
    List<Sequence.Step> step =
        List.of(
            new Sequence.Step(
                insertion,
                Collections.nCopies(Choices.NUMBERS_IN_A_STEP, MOST_VARIETY - 1),
                check.injects()));
    List<Object> contents = new ArrayList<>();
    Optional<Failure> failure = Optional.empty();
    for (int size = 0; size < MOST_CONTENTS && failure.isEmpty(); size++) {
      contents.add(item(List.of(size), MOST_VARIETY));
      failure = failureOf(new Sequence(asContents(new ArrayList<>(contents)), step, MOST_VARIETY));
    }
    return failure;
  }

  /** Shrinking can get stuck, so this also looks afresh among shorter sequences. */
  private Failure shortest(Failure first) {
    Failure best = new Shrinker(this, first).shrink();
    for (int i = 0; i < TRIES_FOR_A_SHORTER && best.script().steps() > 2; i++) {
      Optional<Failure> other = failureOf(draw(best.script().steps() - 1));
      if (other.isPresent() && other.get().script().steps() < best.script().steps()) {
        best = new Shrinker(this, other.get()).shrink();
      }
    }
    return best;
  }

  private Sequence draw(int length) {
    // Few distinct elements make calls meet; many make tables grow.
    boolean large = random.nextInt(check.injects() ? 16 : 5) == 0;
    int variety = large ? MOST_VARIETY : random.nextBoolean() ? 3 : 6;
    List<Object> contents = new ArrayList<>();
    for (int i = random.nextInt(large ? MOST_CONTENTS : 6); i > 0; i--) {
      contents.add(item(numbers(2), variety));
    }
    int failing = check.injects() ? random.nextInt(length) : -1;
    List<Sequence.Step> steps = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      List<Operation> from =
          i != failing && random.nextInt(5) == 0 ? check.background() : check.focus();
      steps.add(
          new Sequence.Step(
              from.get(random.nextInt(from.size())),
              numbers(Choices.NUMBERS_IN_A_STEP),
              i == failing));
    }
    return new Sequence(asContents(contents), steps, variety);
  }

  @Nullable Object item(List<Integer> numbers, int variety) {
    Choices choices = new Choices(numbers, variety);
    return subject.kind() == Kind.MAP ? elements.entry(choices) : elements.element(choices);
  }

  /** Without the duplicates that the subject could not hold. */
  List<Object> asContents(List<Object> items) {
    return switch (subject.kind()) {
      case MAP -> Contents.itemsOf(Contents.mapOf(items));
      case SET -> new ArrayList<>(new LinkedHashSet<>(items));
      default -> items;
    };
  }

  private List<Integer> numbers(int count) {
    List<Integer> numbers = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      numbers.add(random.nextInt(960));
    }
    return numbers;
  }

  /**
   * Runs the sequence as it is, and then once for each point at which its failing step can throw.
   */
  Optional<Failure> failureOf(Sequence sequence) {
    Trial plain = new Trial(subject, elements, null);
    return failureOf(sequence, plain)
        .or(
            () ->
                plain.faultsPassed().stream()
                    .map(fault -> failureOf(sequence, new Trial(subject, elements, fault)))
                    .flatMap(Optional::stream)
                    .findFirst());
  }

  private static Optional<Failure> failureOf(Sequence sequence, Trial trial) {
    try {
      trial.run(sequence);
      return Optional.empty();
    } catch (Script.Mismatch mismatch) {
      return Optional.of(new Failure(sequence, trial.script, mismatch));
    }
  }

  /** The contents after the steps, unless one of them fails. */
  Optional<List<Object>> contentsAfter(Sequence sequence) {
    try {
      return Optional.of(new Trial(subject, elements, null).take(sequence));
    } catch (Script.Mismatch mismatch) {
      return Optional.empty();
    }
  }

  /** In a shrunk sequence the step that is made to throw, or else the last, is the one to blame. */
  private String hint(Sequence sequence) {
    return sequence.steps().stream()
        .reduce((one, next) -> one.fails() ? one : next)
        .map(
            step ->
                "\n  // If that is known: waive(\""
                    + Waiver.nameFor(check, step.operation())
                    + "\", reason)")
        .orElse("");
  }

  /** Whether any sequence fails. */
  boolean findsFailure(int sequences) {
    return firstFailure(sequences).isPresent();
  }

  private AssertionError report(Failure failure) {
    int steps = failure.script().steps();
    return new AssertionError(
        check.name()
            + " check failed after "
            + steps
            + (steps == 1 ? " step" : " steps")
            + " (seed "
            + seed
            + "):\n"
            + failure.script().print(elements, String.valueOf(failure.mismatch().getMessage()))
            + hint(failure.sequence()),
        failure.mismatch().getCause());
  }
}
