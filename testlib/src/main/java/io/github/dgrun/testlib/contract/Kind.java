package io.github.dgrun.testlib.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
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

  List<Check> checks() {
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

  Set<String> optionalMethods() {
    return checks().stream()
        .flatMap(check -> check.focus().stream())
        .filter(Operation::changes)
        .map(Operation::method)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  static List<Operation> join(List<Operation> some, List<Operation> more) {
    return Stream.concat(some.stream(), more.stream()).toList();
  }
}
