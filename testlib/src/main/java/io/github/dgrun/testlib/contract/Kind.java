package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/** The interfaces that have a suite, and the operations that each of their checks draws from. */
enum Kind {
  COLLECTION,
  LIST,
  SET,
  MAP,
  ITERATOR,
  LIST_ITERATOR,
  SPLITERATOR;

  /** Draws mostly from its focus, and otherwise from the background, which varies the state. */
  record Check(String name, List<Operation> focus, List<Operation> background, boolean injects) {}

  List<Check> checks(Refinement refinement) {
    List<Check> checks = new ArrayList<>(checks());
    List<Operation> own = refinement.operations(this);
    if (own.isEmpty()) {
      return checks;
    }
    String name = refinement.type(this).getSimpleName();
    Check inherited = checks.get(0);
    List<Operation> changes =
        join(inherited.background(), own.stream().filter(Operation::changes).toList());
    List<Operation> views = refinement.views(this);
    Check safety = checks.remove(checks.size() - 1);
    checks.add(new Check(name, join(own, changes), changes, false));
    List<Operation> descending =
        refinement == Refinement.DEQUE || refinement == Refinement.NAVIGABLE
            ? List.of(IteratorOperations.DESCENDING)
            : List.of();
    // A view must be opened often to be the target.
    List<Operation> openers = views;
    if (!views.isEmpty()) {
      checks.add(
          new Check(
              name + " ranges",
              join(
                  join(own, views),
                  join(inherited.focus(), Collections.nCopies(2, SortedViews.outOfRange(this)))),
              views,
              false));
    }
    if (this == MAP) {
      List<Operation> ofKeys = join(refinement.operations(SET), refinement.views(SET));
      openers = join(views, Collections.nCopies(views.size() / 2, MapOperations.VIEW));
      if (refinement == Refinement.NAVIGABLE) {
        openers = join(openers, join(SortedViews.keySets(), SortedViews.keySets()));
        checks.add(new Check(name + " keys", join(ofKeys, SortedViews.keySets()), openers, false));
      }
      checks.add(
          new Check(
              name + " views", join(CollectionOperations.COLLECTION, openers), openers, false));
    }
    List<Operation> walks = join(join(IteratorOperations.ITERATOR, descending), Splits.OPERATIONS);
    checks.add(new Check(name + " iteration", join(walks, openers), changes, false));
    checks.add(new Check(safety.name(), join(safety.focus(), own), safety.background(), true));
    return checks;
  }

  private List<Check> checks() {
    return switch (this) {
      case COLLECTION, SET ->
          checks(
              this == SET ? "Set" : "Collection",
              join(CollectionOperations.COLLECTION, SequencedOperations.COLLECTION),
              List.of(),
              List.of());
      case LIST ->
          checks(
              "List",
              join(
                  join(CollectionOperations.COLLECTION, CollectionOperations.LIST),
                  SequencedOperations.COLLECTION),
              List.of(CollectionOperations.SUB_LIST),
              IteratorOperations.LIST_ITERATOR);
      case MAP ->
          checks(
              "Map",
              join(MapOperations.MAP, SequencedOperations.MAP),
              join(CollectionOperations.COLLECTION, SequencedOperations.COLLECTION),
              List.of());
      case ITERATOR -> alone("Iterator", IteratorOperations.ITERATOR);
      case LIST_ITERATOR -> alone("ListIterator", IteratorOperations.LIST_ITERATOR);
      case SPLITERATOR -> alone("Spliterator", Splits.OPERATIONS);
    };
  }

  private List<Check> checks(
      String name, List<Operation> own, List<Operation> ofViews, List<Operation> ofListIterator) {
    List<Operation> changes = own.stream().filter(Operation::changes).toList();
    // A sublist takes all that a list does, so it must be opened often to be the target.
    List<Operation> openers =
        this == LIST ? ofViews : this == MAP ? List.of(MapOperations.VIEW) : List.of();
    List<Operation> background = join(changes, join(openers, openers));
    List<Check> checks = new ArrayList<>();
    checks.add(new Check(name, own, changes, false));
    if (this == LIST) {
      checks.add(new Check("subList", own, openers, false));
      checks.add(
          new Check(
              "ListIterator",
              join(ofListIterator, List.of(IteratorOperations.OPEN_AT)),
              background,
              false));
    } else if (this == MAP) {
      checks.add(new Check("Map views", ofViews, background, false));
    }
    checks.add(new Check("Iterator", IteratorOperations.ITERATOR, background, false));
    checks.add(new Check("Spliterator", Splits.OPERATIONS, background, false));
    checks.add(
        new Check("exception safety", this == MAP ? join(own, ofViews) : own, background, true));
    return checks;
  }

  private static List<Check> alone(String name, List<Operation> operations) {
    return List.of(new Check(name, operations, operations, false));
  }

  static List<Operation> join(List<Operation> some, List<Operation> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }
}
