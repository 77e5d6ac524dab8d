package io.github.dgrun.testlib.contract;

import io.github.dgrun.testlib.Event;
import io.github.dgrun.testlib.Tracker;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One run of a sequence on a new subject and its model. A difference throws a mismatch. */
final class Trial {
  /** The occurrence of an event, within the step that fails, that is to throw. */
  record Fault(Event event, long nth) {}

  final Script script = new Script();
  final Elements elements;
  final Subject subject;
  final Variables variables = new Variables(this);

  private final @Nullable Fault fault;
  private final List<Fault> faultsPassed = new ArrayList<>();
  private Sequence.@Nullable Step step;
  private @Nullable Object lastResult;

  Trial(Subject subject, Elements elements, @Nullable Fault fault) {
    this.subject = subject;
    this.elements = elements;
    this.fault = fault;
  }

  /** Takes the steps, and returns the model's contents. */
  List<Object> take(Sequence sequence) {
    variables.create(sequence.contents());
    for (Sequence.Step next : sequence.steps()) {
      step = next;
      next.operation().body().accept(this, new Choices(next.numbers(), sequence.variety()));
    }
    return modelItems();
  }

  /** The state is read only at the end: reading may change it, and is not in the printed steps. */
  void run(Sequence sequence) {
    take(sequence);
    FinalState.verify(this);
  }

  /** Every point at which the step that fails could have thrown. */
  List<Fault> faultsPassed() {
    return faultsPassed;
  }

  /** What the subject has just returned, for a model that allows several answers. */
  @Nullable Object lastResult() {
    return lastResult;
  }

  /** Calls a method on both sides, and says whether it returned. */
  <T> boolean call(
      Twin<T> twin, Outcome.Call<T> call, String method, @Nullable Object... arguments) {
    return statement(twin, call, call, twin.name() + "." + method + ";", arguments);
  }

  <T> boolean statement(
      Twin<T> twin,
      Outcome.Call<T> onSubject,
      Outcome.Call<T> onModel,
      String text,
      @Nullable Object... arguments) {
    Sequence.Step current = Objects.requireNonNull(step);
    Operation operation = current.operation();
    Outcome actual =
        current.fails()
            ? callWithFault(onSubject, twin.subject())
            : Outcome.of(onSubject, twin.subject());
    lastResult = actual.value();
    if (current.fails() && fault != null && actual.threwInjectedFailure()) {
      script.step("try { " + text + " } catch (RuntimeException injected) { }", arguments);
      afterFault(operation, twin, onModel);
      return false;
    }
    script.step(text, arguments);
    if (!operation.changes()) {
      actual.require(Outcome.of(onModel, twin.model()));
      return actual.thrown() == null;
    }
    int size = modelSize();
    boolean iterating = variables.iteratorHasNext();
    boolean mayRefuse =
        subject.mayRefuse(
            operation.method(),
            twin.model() instanceof Collection<?> target ? target.size() : size);
    List<Object> before = mayRefuse ? modelItems() : List.of();
    if (!mayRefuse || !(actual.thrown() instanceof UnsupportedOperationException)) {
      Outcome expected = Outcome.of(onModel, twin.model());
      if (mayRefuse && subject.mustRefuse(operation.method(), before, modelItems())) {
        throw actual.mismatch("UnsupportedOperationException");
      }
      actual.require(expected);
    }
    variables.changedThrough(twin, iterating && size != modelSize());
    return actual.thrown() == null;
  }

  /** Compares a reading of both sides. It is printed only if they differ. */
  <T> void observe(
      Twin<T> twin, Outcome.Call<T> reading, String text, @Nullable Object... arguments) {
    script.note(text, arguments);
    Outcome.of(reading, twin.subject()).require(Outcome.of(reading, twin.model()));
    script.forgetLast();
  }

  /** A call on the subject alone, which must return an object. */
  <T> Object obtain(Outcome.Call<T> call, T target) {
    Outcome outcome = Outcome.of(call, target);
    Object value = outcome.value();
    if (value == null) {
      throw outcome.mismatch("a result");
    }
    return value;
  }

  private <T> Outcome callWithFault(Outcome.Call<T> call, T target) {
    Tracker tracker = elements.tracker;
    tracker.reset();
    if (fault != null) {
      script.note("t.failOn(Event." + fault.event() + ", " + fault.nth() + ");");
      tracker.failOn(fault.event(), fault.nth());
    }
    Outcome outcome = Outcome.of(call, target);
    for (Event event : Event.values()) {
      for (long nth = 1; nth <= tracker.count(event); nth++) {
        faultsPassed.add(new Fault(event, nth));
      }
    }
    tracker.reset();
    return outcome;
  }

  /** Leaves the model with the contents that the subject must have from here on. */
  private <T> void afterFault(Operation operation, Twin<T> twin, Outcome.Call<T> onModel) {
    if (!operation.changes()) {
      return;
    }
    boolean anyContents =
        subject.has(Trait.BASIC_GUARANTEE) || operation.effect() == Operation.Effect.SORTS;
    if (anyContents || operation.effect() == Operation.Effect.CHANGES_MANY) {
      List<Object> before = modelItems();
      Outcome.of(onModel, twin.model());
      script.note(FinalState.iteration(variables.root()));
      Contents now =
          (Contents)
              obtain(
                  root -> new Contents(Contents.itemsOf(root), true), variables.root().subject());
      if (!anyContents && !Contents.between(before, now.items(), modelItems())) {
        throw new Outcome(now, null).mismatch("a state between " + before + " and " + modelItems());
      }
      script.forgetLast();
      variables.refillModel(now.items());
    }
    variables.closeAll();
  }

  private int modelSize() {
    Object model = variables.root().model();
    return model instanceof Map<?, ?> map ? map.size() : ((Collection<?>) model).size();
  }

  private List<Object> modelItems() {
    return Contents.itemsOf(variables.root().model());
  }
}
