package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.ListIterator;
import java.util.NavigableSet;
import java.util.NoSuchElementException;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The methods of {@link Iterator} and {@link ListIterator}. Each opens one if none is valid. */
final class IteratorOperations {
  private static final Operation NEXT =
      Operation.reads("next", (trial, choices) -> next(trial, choices, false));
  private static final Operation LIST_NEXT =
      Operation.reads("next", (trial, choices) -> next(trial, choices, true));
  private static final Operation PREVIOUS =
      Operation.reads(
          "previous",
          (trial, choices) ->
              move(trial, listIterator(trial, choices), ListIterator::previous, "previous()"));

  static final List<Operation> ITERATOR =
      List.of(
          NEXT,
          NEXT,
          NEXT,
          NEXT,
          Operation.reads(
              "hasNext",
              (trial, choices) ->
                  trial.call(iterator(trial, choices), Iterator::hasNext, "hasNext()")),
          Operation.reads(
              "forEachRemaining", (trial, choices) -> remaining(trial, iterator(trial, choices))),
          Operation.changesOne(
              "Iterator.remove",
              (trial, choices) ->
                  change(trial, iterator(trial, choices), Iterator::remove, "remove()")),
          Operation.changesOne(
              "Iterator.remove",
              (trial, choices) ->
                  change(trial, iterator(trial, choices), Iterator::remove, "remove()")));

  static final List<Operation> LIST_ITERATOR =
      List.of(
          LIST_NEXT,
          LIST_NEXT,
          LIST_NEXT,
          PREVIOUS,
          PREVIOUS,
          reading("hasNext", ListIterator::hasNext),
          reading("hasPrevious", ListIterator::hasPrevious),
          reading("nextIndex", ListIterator::nextIndex),
          reading("previousIndex", ListIterator::previousIndex),
          Operation.reads(
              "forEachRemaining",
              (trial, choices) -> remaining(trial, listIterator(trial, choices))),
          Operation.changesOne(
              "Iterator.remove",
              (trial, choices) ->
                  change(trial, listIterator(trial, choices), Iterator::remove, "remove()")),
          writing("set", ListIterator::set),
          writing("add", ListIterator::add));

  static final Operation OPEN_AT = Operation.reads("listIterator", IteratorOperations::openAt);

  static final Operation DESCENDING =
      Operation.reads("descendingIterator", IteratorOperations::openDescending);

  /** The model of an iterator that promises no order: it gives whatever is left and was given. */
  private static final class AnyOrder implements Iterator<Object> {
    private final Trial trial;
    private final Twin<Collection<Object>> source;
    private final List<Object> left;
    private final List<Object> removable = new ArrayList<>();

    AnyOrder(Trial trial, Twin<Collection<Object>> source) {
      this.trial = trial;
      this.source = source;
      left = Contents.itemsOf(source.model());
    }

    @Override
    public boolean hasNext() {
      return !left.isEmpty();
    }

    @Override
    public Object next() {
      if (left.isEmpty()) {
        throw new NoSuchElementException();
      }
      removable.clear();
      removable.add(left.remove(Math.max(0, left.indexOf(trial.lastResult()))));
      return removable.get(0);
    }

    @Override
    public void remove() {
      if (removable.isEmpty()) {
        throw new IllegalStateException();
      }
      CollectionOperations.removeFromModel(trial, source, removable.remove(0));
    }
  }

  private IteratorOperations() {}

  private static Operation reading(String method, Outcome.Call<ListIterator<Object>> call) {
    return Operation.reads(
        method, (trial, choices) -> trial.call(listIterator(trial, choices), call, method + "()"));
  }

  private static Operation writing(String method, BiConsumer<ListIterator<Object>, Object> call) {
    return Operation.changesOne(
        "ListIterator." + method,
        (trial, choices) -> {
          Object item = trial.elements.element(choices);
          change(
              trial,
              listIterator(trial, choices),
              side -> call.accept(side, item),
              method + "(%s)",
              item);
        });
  }

  private static Twin<Iterator<Object>> iterator(Trial trial, Choices choices) {
    Twin<Iterator<Object>> open = trial.variables.iterator;
    if (open != null) {
      return open;
    }
    Twin<Collection<Object>> source = trial.variables.collection(choices);
    return open(
        trial,
        source,
        "iterator()",
        Collection::iterator,
        source.ordered() ? source.model().iterator() : new AnyOrder(trial, source));
  }

  /** No check draws from both lists of operations, so an open iterator is of the right type. */
  private static Twin<ListIterator<Object>> listIterator(Trial trial, Choices choices) {
    Twin<Iterator<Object>> open = trial.variables.iterator;
    if (open == null) {
      Twin<List<Object>> source = CollectionOperations.list(trial, choices);
      open =
          open(trial, source, "listIterator()", List::listIterator, source.model().listIterator());
    }
    trial.variables.goesBothWays = true;
    return open.as(ListIterator.class);
  }

  private static void openDescending(Trial trial, Choices choices) {
    Twin<Collection<Object>> source = trial.variables.collection(choices);
    Function<Collection<Object>, Iterator<Object>> call =
        source.isDeclaredAs(Deque.class)
            ? side -> ((Deque<Object>) side).descendingIterator()
            : side -> ((NavigableSet<Object>) side).descendingIterator();
    if (source.isDeclaredAs(Deque.class) || source.isDeclaredAs(NavigableSet.class)) {
      open(trial, source, "descendingIterator()", call::apply, call.apply(source.model()));
    }
  }

  private static void openAt(Trial trial, Choices choices) {
    Twin<List<Object>> source = CollectionOperations.list(trial, choices);
    int index = choices.index(source.model().size());
    String text = "listIterator(" + index + ")";
    if (index < 0 || index > source.model().size()) {
      trial.call(source, side -> side.listIterator(index), text);
    } else {
      open(
          trial,
          source,
          text,
          side -> side.listIterator(index),
          source.model().listIterator(index));
    }
  }

  private static <T> Twin<Iterator<Object>> open(
      Trial trial, Twin<T> source, String text, Outcome.Call<T> call, Iterator<Object> model) {
    Twin<Iterator<Object>> opened =
        trial.variables.open("it", source, text, call, model, source.role());
    trial.variables.iterator = opened;
    trial.variables.overtaken = null;
    trial.variables.positionUnknown = false;
    return opened;
  }

  private static void next(Trial trial, Choices choices, boolean ofList) {
    Twin<Iterator<Object>> overtaken = trial.variables.overtaken;
    if (overtaken != null) {
      trial.variables.overtaken = null;
      // The iterator of AbstractList's sublist looks for its end before it looks for a change.
      Twin<?> source = overtaken.source();
      if (source != null
          && source.source() != null
          && Boolean.FALSE.equals(Outcome.of(Iterator::hasNext, overtaken.subject()).value())) {
        return;
      }
      trial.statement(
          overtaken,
          Iterator::next,
          model -> {
            throw new ConcurrentModificationException();
          },
          overtaken.name() + ".next();");
    } else {
      Twin<Iterator<Object>> twin =
          ofList ? listIterator(trial, choices).as(Iterator.class) : iterator(trial, choices);
      move(trial, twin, side -> Contents.copy(side.next()), "next()");
    }
  }

  private static <T> void move(Trial trial, Twin<T> twin, Outcome.Call<T> call, String text) {
    trial.variables.positionUnknown = !trial.call(twin, call, text);
  }

  private static <T> void change(
      Trial trial, Twin<T> twin, Consumer<T> call, String text, @Nullable Object... arguments) {
    if (!trial.variables.positionUnknown) {
      trial.call(twin, Outcome.doing(call), text, arguments);
    }
  }

  private static <T extends Iterator<Object>> void remaining(Trial trial, Twin<T> twin) {
    trial.call(
        twin,
        side -> Contents.of(twin.ordered(), side::forEachRemaining),
        "forEachRemaining(System.out::println)");
    trial.variables.positionUnknown = true;
  }

  /** Reads to the end, and with a list iterator back to the start. */
  static void finish(Trial trial, Twin<Iterator<Object>> twin) {
    String name = twin.name();
    String forward = "while (" + name + ".hasNext()) System.out.println(" + name + ".next());";
    trial.observe(
        twin,
        side ->
            Contents.of(
                twin.ordered(),
                sink -> {
                  while (side.hasNext()) {
                    sink.accept(side.next());
                  }
                }),
        forward);
    if (trial.variables.goesBothWays) {
      trial.script.note(forward);
      trial.observe(
          twin.<ListIterator<Object>>as(ListIterator.class),
          side ->
              Contents.of(
                  true,
                  sink -> {
                    while (side.hasPrevious()) {
                      sink.accept(side.previous());
                    }
                  }),
          "while (" + name + ".hasPrevious()) System.out.println(" + name + ".previous());");
      trial.script.forgetLast();
    }
  }
}
