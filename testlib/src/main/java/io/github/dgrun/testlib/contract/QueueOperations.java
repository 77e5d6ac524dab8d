package io.github.dgrun.testlib.contract;

import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;

/** The methods of {@link Queue} and {@link Deque}. */
final class QueueOperations {
  static final List<Operation> QUEUE =
      List.of(
          QueueOperations.<Queue<Object>>reads("peek", Queue::peek),
          QueueOperations.<Queue<Object>>reads("element", Queue::element),
          QueueOperations.<Queue<Object>>takes("poll", Queue::poll),
          QueueOperations.<Queue<Object>>takes("remove", Queue::remove),
          QueueOperations.<Queue<Object>>withItem("offer", "add", Queue::offer),
          QueueOperations.<Queue<Object>>withItem("offer", "add", Queue::offer));

  static final List<Operation> DEQUE =
      List.of(
          QueueOperations.<Deque<Object>>reads("peekFirst", Deque::peekFirst),
          QueueOperations.<Deque<Object>>reads("peekLast", Deque::peekLast),
          QueueOperations.<Deque<Object>>reads("getFirst", Deque::getFirst),
          QueueOperations.<Deque<Object>>reads("getLast", Deque::getLast),
          QueueOperations.<Deque<Object>>takes("pollFirst", Deque::pollFirst),
          QueueOperations.<Deque<Object>>takes("pollLast", Deque::pollLast),
          QueueOperations.<Deque<Object>>takes("removeFirst", Deque::removeFirst),
          QueueOperations.<Deque<Object>>takes("removeLast", Deque::removeLast),
          QueueOperations.<Deque<Object>>takes("pop", Deque::pop),
          QueueOperations.<Deque<Object>>withItem("offerFirst", "add", Deque::offerFirst),
          QueueOperations.<Deque<Object>>withItem("offerLast", "add", Deque::offerLast),
          QueueOperations.<Deque<Object>>withItem(
              "removeFirstOccurrence", "remove", Deque::removeFirstOccurrence),
          QueueOperations.<Deque<Object>>withItem(
              "removeLastOccurrence", "remove", Deque::removeLastOccurrence),
          adds("addFirst", Deque::addFirst),
          adds("addLast", Deque::addLast),
          adds("push", Deque::push));

  private QueueOperations() {}

  private static <Q> Twin<Q> queue(Trial trial) {
    return trial.variables.root().as(Object.class);
  }

  private static <Q> Operation reads(String name, Outcome.Call<Q> call) {
    return Operation.reads(name, (trial, choices) -> trial.call(queue(trial), call, name + "()"));
  }

  private static <Q> Operation takes(String name, Outcome.Call<Q> call) {
    return Operation.changesOne(
            name, (trial, choices) -> trial.call(queue(trial), call, name + "()"))
        .optionalAs("remove");
  }

  private static <Q> Operation withItem(
      String name, String method, BiFunction<Q, Object, Object> call) {
    return Operation.changesOne(
            name,
            (trial, choices) -> {
              Object item = trial.elements.element(choices);
              trial.call(
                  QueueOperations.<Q>queue(trial),
                  side -> call.apply(side, item),
                  name + "(%s)",
                  item);
            })
        .optionalAs(method);
  }

  private static Operation adds(String name, BiConsumer<Deque<Object>, Object> call) {
    return QueueOperations.<Deque<Object>>withItem(
        name,
        "add",
        (side, item) -> {
          call.accept(side, item);
          return Outcome.NOTHING;
        });
  }
}
